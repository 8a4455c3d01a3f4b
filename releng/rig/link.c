// A network link between two tap devices, with a rate limit, a queue, a delay and random loss.
// Usage: link NEAR_DEVICE FAR_DEVICE MEGABITS ROUND_TRIP_MS LOSS_PERCENT
// It prints one line once the devices exist. The kernel's netem would do, but many kernels lack it.
#define _GNU_SOURCE
#include <err.h>
#include <fcntl.h>
#include <linux/if_tun.h>
#include <net/if.h>
#include <poll.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/prctl.h>
#include <time.h>
#include <unistd.h>

// A packet that would wait longer than this for the packets before it is dropped.
static const double QUEUE_SECONDS = 0.1;
// A timer may be this late, so that one wake-up delivers several packets on a fast link.
static const long TIMER_SLACK_NS = 200000;

struct packet {
  struct packet *next;
  double arrival;
  ssize_t length;
  char data[2048];
};

struct direction {
  int from, to;
  unsigned short seed[3];
  double idle_at;
  struct packet *oldest, *newest;
};

static double bits_per_second, one_way_seconds, loss;

static double seconds(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + time.tv_nsec * 1e-9;
}

static int create_tap(const char *name) {
  struct ifreq device = {.ifr_flags = IFF_TAP | IFF_NO_PI};
  snprintf(device.ifr_name, IFNAMSIZ, "%s", name);
  int tap = open("/dev/net/tun", O_RDWR);
  if (tap < 0 || ioctl(tap, TUNSETIFF, &device) < 0) err(1, "%s", name);
  return tap;
}

static void accept_packet(struct direction *way) {
  struct packet *packet = malloc(sizeof *packet);
  if (!packet) err(1, "malloc");
  packet->length = read(way->from, packet->data, sizeof packet->data);
  if (packet->length < 0) err(1, "read");
  double now = seconds();
  if (way->idle_at < now) way->idle_at = now;
  if (erand48(way->seed) < loss || way->idle_at - now > QUEUE_SECONDS) {
    free(packet);
    return;
  }
  way->idle_at += 8 * packet->length / bits_per_second;
  packet->arrival = way->idle_at + one_way_seconds;
  packet->next = NULL;
  *(way->oldest ? &way->newest->next : &way->oldest) = packet;
  way->newest = packet;
}

static void deliver_packet(struct direction *way) {
  struct packet *packet = way->oldest;
  way->oldest = packet->next;
  // Writing fails while the device is down, which loses the packet as a real link would.
  ssize_t written = write(way->to, packet->data, packet->length);
  (void)written;
  free(packet);
}

static void *carry(void *direction) {
  struct direction *way = direction;
  for (;;) {
    double wait = way->oldest ? way->oldest->arrival - seconds() : 60;
    if (wait <= 0) {
      deliver_packet(way);
      continue;
    }
    struct timespec timeout = {(time_t)wait, (wait - (time_t)wait) * 1e9};
    struct pollfd input = {.fd = way->from, .events = POLLIN};
    if (ppoll(&input, 1, &timeout, NULL) > 0) accept_packet(way);
  }
  return NULL;
}

int main(int count, char **arguments) {
  if (count != 6) errx(2, "usage: link NEAR FAR MEGABITS ROUND_TRIP_MS LOSS_PERCENT");
  int near = create_tap(arguments[1]), far = create_tap(arguments[2]);
  bits_per_second = atof(arguments[3]) * 1e6;
  one_way_seconds = atof(arguments[4]) / 2000;
  loss = atof(arguments[5]) / 100;
  prctl(PR_SET_TIMERSLACK, TIMER_SLACK_NS);
  struct direction out = {.from = near, .to = far, .seed = {11, 22, 33}};
  struct direction back = {.from = far, .to = near, .seed = {44, 55, 66}};
  pthread_t thread;
  if (pthread_create(&thread, NULL, carry, &back)) errx(1, "no thread");
  printf("ready\n");
  fflush(stdout);
  carry(&out);
}
