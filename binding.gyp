{
  "targets": [
    {
      "target_name": "find_1st",
      "sources": [
        "native/backends/avx2.cc",
        "native/backends/avx512.cc",
        "native/backends/neon.cc",
        "native/backends/scalar.cc",
        "native/backends/select.cc",
        "native/backends/sse2.cc",
        "native/node/addon.cc"
      ],
      "include_dirs": ["native", "<!(node -p \"require('node-addon-api').include_dir\")"],
      "defines": ["NAPI_VERSION=8", "NODE_ADDON_API_DISABLE_CPP_EXCEPTIONS", "NOMINMAX"],
      "cflags_cc": [
        "-std=c++17",
        "-O2",
        "-fexceptions",
        "-ffp-contract=off",
        "-fvisibility=hidden",
        "-ffunction-sections",
        "-fno-plt",
        "-fno-tree-vectorize",
        "-fno-unroll-loops"
      ],
      "cflags_cc!": ["-fno-exceptions"],
      "xcode_settings": {
        "CLANG_CXX_LANGUAGE_STANDARD": "c++17",
        "DEAD_CODE_STRIPPING": "YES",
        "GCC_ENABLE_CPP_EXCEPTIONS": "YES",
        "GCC_OPTIMIZATION_LEVEL": "2",
        "GCC_SYMBOLS_PRIVATE_EXTERN": "YES",
        "MACOSX_DEPLOYMENT_TARGET": "11.0",
        "OTHER_CPLUSPLUSFLAGS": ["-ffp-contract=off", "-fno-tree-vectorize", "-fno-unroll-loops"],
        "OTHER_LDFLAGS": ["-Wl,-headerpad,0x100"]
      },
      "conditions": [
        ["OS=='linux'", { "ldflags": ["-Wl,--gc-sections"] }],
        ["OS=='win'", { "defines!": ["_HAS_EXCEPTIONS=0"] }]
      ],
      "msvs_settings": {
        "VCCLCompilerTool": {
          "ExceptionHandling": 1,
          "AdditionalOptions": ["/permissive-", "/Zc:lambda"]
        }
      },
      "configurations": {
        "Release": {
          "msvs_settings": {
            "VCCLCompilerTool": { "AdditionalOptions/": [["exclude", "^-flto"]] },
            "VCLibrarianTool": { "AdditionalOptions/": [["exclude", "^-flto"]] },
            "VCLinkerTool": { "AdditionalOptions/": [["exclude", "^(-flto|/opt:lldltojobs)"]] }
          }
        }
      }
    }
  ]
}
