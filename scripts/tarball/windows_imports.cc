// Finds Node-API in the program that loads a cross-built Windows binary.
//
// A DLL's import table names the file that each function comes from. A binary that imported
// Node-API from node.exe would not load in Electron, Bun, Deno or a renamed Node. node-gyp avoids
// that with delay loading, for which Zig's linker has no option. So this file defines the pointers
// through which the compiler calls imported functions, and fills them in when the binary is loaded.
//
// cross-build.mjs defines FIND_1ST_IMPORTS(X), which applies X to each function that the addon
// calls.

// NOLINTBEGIN(bugprone-reserved-identifier, readability-identifier-naming): Windows has these names
extern "C" {

__declspec(dllimport) void* GetModuleHandleA(const char* name);
__declspec(dllimport) void* GetProcAddress(void* library, const char* name);

#define FIND_1ST_DEFINE(name) void* __imp_##name = nullptr;
FIND_1ST_IMPORTS(FIND_1ST_DEFINE)

// Returning 0 makes the load fail, so that a host without one of the functions gets the 'js' back
// end, and not a crash.
int DllMain(void* /*self*/, unsigned long reason, void* /*reserved*/) {
  constexpr unsigned long kProcessAttach = 1;
  if (reason != kProcessAttach) return 1;
  // A program that embeds Node may have it as a library.
  void* host = GetModuleHandleA("libnode.dll");
  if (host == nullptr) host = GetModuleHandleA(nullptr);
#define FIND_1ST_FIND(name)                   \
  __imp_##name = GetProcAddress(host, #name); \
  if (__imp_##name == nullptr) return 0;
  FIND_1ST_IMPORTS(FIND_1ST_FIND)
  return 1;
}
}
// NOLINTEND(bugprone-reserved-identifier, readability-identifier-naming)
