// intercept COMMAND...: runs a command, and has the process on descriptor 3 answer its SCSI and NVMe commands.
// Each call goes out as "id pid fd header-address", and waits for "id errno". None reaches a real device.
#include <linux/filter.h>
#include <linux/nvme_ioctl.h>
#include <linux/seccomp.h>
#include <poll.h>
#include <scsi/sg.h>
#include <signal.h>
#include <stddef.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

int main(int argc, char **argv) {
  struct sock_filter filter[] = {
      BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, nr)),
      BPF_JUMP(BPF_JMP | BPF_JEQ, SYS_ioctl, 0, 4),
      BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, args[1])),
      BPF_JUMP(BPF_JMP | BPF_JEQ, NVME_IOCTL_ADMIN_CMD, 1, 0),
      BPF_JUMP(BPF_JMP | BPF_JEQ, SG_IO, 0, 1),
      BPF_STMT(BPF_RET, SECCOMP_RET_USER_NOTIF),
      BPF_STMT(BPF_RET, SECCOMP_RET_ALLOW),
  };
  struct sock_fprog program = {sizeof filter / sizeof *filter, filter};
  prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0);
  int listener = syscall(SYS_seccomp, SECCOMP_SET_MODE_FILTER, SECCOMP_FILTER_FLAG_NEW_LISTENER, &program);
  if (argc < 2 || listener < 0) return perror("intercept"), 125;

  pid_t child = fork();
  if (child == 0) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    close(3);
    execvp(argv[1], argv + 1);
    return perror(argv[1]), 127;
  }

  FILE *answers = fdopen(3, "r");
  setvbuf(answers, NULL, _IONBF, 0);
  struct pollfd events[] = {{listener, POLLIN, 0}, {3, POLLIN, 0}, {syscall(SYS_pidfd_open, child, 0), POLLIN, 0}};
  while (poll(events, 3, -1) > 0 && !events[2].revents) {
    struct seccomp_notif call = {0};
    struct seccomp_notif_resp answer = {0};
    char line[64];
    if (events[0].revents && ioctl(listener, SECCOMP_IOCTL_NOTIF_RECV, &call) == 0) {
      dprintf(3, "%llu %u %d %llu\n", call.id, call.pid, (int)call.data.args[0], call.data.args[2]);
    }
    if (!events[1].revents) continue;
    if (!fgets(line, sizeof line, answers) || sscanf(line, "%llu %d", &answer.id, &answer.error) != 2) return 125;
    answer.error = -answer.error;
    ioctl(listener, SECCOMP_IOCTL_NOTIF_SEND, &answer);
  }
  int status;
  waitpid(child, &status, 0);
  return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}
