// One function for Node: ioctl(fd, request, block, pointers, callback) passes a command to a drive.
// The block holds the request's structure and all that it points to. `pointers` has pairs of offsets in it: where a
// pointer goes, and what it points to.
//
// Each call has a detached thread of its own. libuv's pool has four, shared with the file system and joined at exit,
// so a few hung drives there would stall every other drive and keep the process alive.

#define NAPI_VERSION 8
#include <errno.h>
#include <node_api.h>
#include <pthread.h>
#include <signal.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>

// A block starts on a page, since some drives fill the whole page that their data lies in.
enum { MAX_BLOCK = 1 << 25, DMA_PAGE = 4096 };

// SG_IO, NVME_IOCTL_ADMIN_CMD and MEGASAS_IOC_FIRMWARE.
static bool is_known(uint32_t request) { return request == 0x2285 || request == 0xc0484e41 || request == 0xc1944d01; }

// The kernel sees only this memory, never JavaScript's, which may be gone before a hung command returns.
typedef struct {
  pthread_mutex_t lock;
  napi_threadsafe_function callback;  // NULL once Node has finalised it
  int owners;                         // the thread and the callback; the last to let go frees the job
  int fd;
  uint32_t request;
  int result;  // or minus the errno
  size_t length;
  unsigned char *block;
} Job;

static void free_job(Job *job) {
  free(job->block);
  free(job);
}

static void unlock_and_release(Job *job) {
  int owners = --job->owners;
  pthread_mutex_unlock(&job->lock);
  if (owners > 0) return;
  pthread_mutex_destroy(&job->lock);
  free_job(job);
}

static void *run(void *argument) {
  Job *job = argument;
  int result = ioctl(job->fd, job->request, job->block);
  job->result = result < 0 ? -errno : result;
  pthread_mutex_lock(&job->lock);
  if (job->callback && napi_call_threadsafe_function(job->callback, NULL, napi_tsfn_nonblocking) == napi_ok) {
    napi_release_threadsafe_function(job->callback, napi_tsfn_release);
  }
  unlock_and_release(job);
  return NULL;
}

static void finalise(napi_env env, void *data, void *hint) {
  (void)env, (void)hint;
  Job *job = data;
  pthread_mutex_lock(&job->lock);
  job->callback = NULL;
  unlock_and_release(job);
}

// Calls callback(result, block).
static void deliver(napi_env env, napi_value callback, void *context, void *unused) {
  (void)unused;
  if (!env) return;
  const Job *job = context;
  napi_value arguments[2], receiver;
  if (napi_create_int32(env, job->result, &arguments[0]) != napi_ok) return;
  if (napi_create_buffer_copy(env, job->length, job->block, NULL, &arguments[1]) != napi_ok) return;
  if (napi_get_undefined(env, &receiver) != napi_ok) return;
  napi_call_function(env, receiver, callback, 2, arguments, NULL);
}

static bool get_array(napi_env env, napi_value value, napi_typedarray_type wanted, void **items, size_t *length) {
  napi_typedarray_type type;
  return napi_get_typedarray_info(env, value, &type, length, items, NULL, NULL) == napi_ok && type == wanted;
}

static bool set_pointers(Job *job, const uint32_t *pointers, size_t count) {
  for (size_t i = 0; i + 1 < count; i += 2) {
    if (pointers[i] + sizeof(uint64_t) > job->length || pointers[i + 1] > job->length) return false;
    uint64_t address = (uintptr_t)(job->block + pointers[i + 1]);
    memcpy(job->block + pointers[i], &address, sizeof address);
  }
  return true;
}

// The thread takes no signals: one would interrupt the ioctl after the drive has the command.
static int start_thread(Job *job) {
  sigset_t all, before;
  pthread_t thread;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &before);
  int error = pthread_create(&thread, NULL, run, job);
  pthread_sigmask(SIG_SETMASK, &before, NULL);
  if (!error) pthread_detach(thread);
  return error;
}

static napi_value fail(napi_env env, const char *message) {
  napi_throw_error(env, NULL, message);
  return NULL;
}

static napi_value start_ioctl(napi_env env, napi_callback_info info) {
  napi_value arguments[5], name;
  size_t count = 5, length, pointer_count;
  void *block, *pointers;
  int32_t fd;
  uint32_t request;
  if (napi_get_cb_info(env, info, &count, arguments, NULL, NULL) != napi_ok ||
      napi_get_value_int32(env, arguments[0], &fd) != napi_ok ||
      napi_get_value_uint32(env, arguments[1], &request) != napi_ok || !is_known(request) ||
      !get_array(env, arguments[2], napi_uint8_array, &block, &length) || length == 0 || length > MAX_BLOCK ||
      !get_array(env, arguments[3], napi_uint32_array, &pointers, &pointer_count)) {
    return fail(env, "ioctl takes (fd, request, block, pointers, callback)");
  }

  Job *job = calloc(1, sizeof(Job));
  if (!job || posix_memalign((void **)&job->block, DMA_PAGE, length) != 0) {
    free(job);
    return fail(env, "ioctl is out of memory");
  }
  memcpy(job->block, block, length);
  job->fd = fd;
  job->request = request;
  job->length = length;
  job->owners = 2;

  if (!set_pointers(job, pointers, pointer_count) ||
      napi_create_string_utf8(env, "ioctl", NAPI_AUTO_LENGTH, &name) != napi_ok ||
      napi_create_threadsafe_function(env, arguments[4], NULL, name, 0, 1, job, finalise, job, deliver,
                                      &job->callback) != napi_ok) {
    free_job(job);
    return fail(env, "ioctl needs pointers inside its block, and a callback");
  }
  pthread_mutex_init(&job->lock, NULL);
  // The caller's timer keeps the process alive, and only for as long as it is worth waiting.
  napi_unref_threadsafe_function(env, job->callback);
  if (start_thread(job) != 0) {
    job->owners = 1;
    napi_release_threadsafe_function(job->callback, napi_tsfn_release);
    return fail(env, "ioctl cannot start a thread");
  }
  return NULL;
}

NAPI_MODULE_INIT() {
  napi_value function;
  if (napi_create_function(env, "ioctl", NAPI_AUTO_LENGTH, start_ioctl, NULL, &function) != napi_ok) return NULL;
  return napi_set_named_property(env, exports, "ioctl", function) == napi_ok ? exports : NULL;
}
