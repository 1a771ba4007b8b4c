// Stands in for smartctl.exe, since Node on Windows starts no script without a shell. It touches no device: it notes
// its arguments in calls.txt, and prints scan.txt or drive.json. Text mode ends its lines with CRLF.
#include <stdio.h>
#include <string.h>

int main(int count, char **args) {
  FILE *calls = fopen("calls.txt", "a");
  FILE *answer = fopen(count > 1 && strcmp(args[1], "--scan") == 0 ? "scan.txt" : "drive.json", "r");
  if (!calls || !answer) return 1;
  for (int i = 1; i < count; i++) fprintf(calls, "%s%c", args[i], i + 1 < count ? ' ' : '\n');
  for (int byte; (byte = getc(answer)) != EOF;) putchar(byte);
  return 0;
}
