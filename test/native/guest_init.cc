// The first process of the emulated machine of scripts/safety/bochs.mjs. It runs /program with its
// own last argument, prints how that ended, and resets the machine, which ends the emulator.
#include <sys/reboot.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

#include <cstdio>

int main(int argc, char** argv) {
  std::puts("guest began");
  std::fflush(stdout);
  if (fork() == 0) {
    // Linux puts the kernel arguments that it does not know before ours.
    execl("/program", "/program", argv[argc - 1], nullptr);
    _exit(127);
  }
  int status = -1;
  wait(&status);
  std::printf("guest ended with status %d\n", status);
  std::fflush(stdout);
  tcdrain(STDOUT_FILENO);
  // Only the machine's first process may do this, so a run by mistake on a real one is harmless.
  return getpid() == 1 ? reboot(RB_AUTOBOOT) : 1;
}
