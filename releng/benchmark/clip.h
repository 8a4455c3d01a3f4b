// What the clips' recorder and player share.
//
// A clip is a series of frames, 30 a second. Each is a struct area, the rectangle that changed,
// followed by that rectangle's rows of 32-bit 0xRRGGBB pixels. Numbers are in the machine's byte
// order. The first frame covers the screen, and a frame that changed nothing has an empty area.
#include <X11/Xlib.h>
#include <X11/Xutil.h>
#include <X11/extensions/XShm.h>
#include <err.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/shm.h>
#include <time.h>
#include <unistd.h>

enum { WIDTH = 1920, HEIGHT = 1080 };
static const double FRAME_MS = 1000.0 / 30;

struct area {
  int32_t x, y, width, height;
};

typedef uint32_t row[WIDTH];

static double now_ms(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec * 1000.0 + time.tv_nsec * 1e-6;
}

static Display *open_display(void) {
  Display *display = XOpenDisplay(NULL);
  if (!display) errx(1, "no display");
  return display;
}

// An image of the screen's size, in memory that the X server shares.
static XImage *shared_image(Display *display) {
  static XShmSegmentInfo memory;
  memory.shmid = shmget(IPC_PRIVATE, sizeof(row) * HEIGHT, 0600);
  if (memory.shmid < 0) err(1, "shmget");
  memory.shmaddr = shmat(memory.shmid, NULL, 0);
  // Linux keeps a removed segment usable until its last user has gone.
  shmctl(memory.shmid, IPC_RMID, NULL);
  XShmAttach(display, &memory);
  Visual *visual = DefaultVisual(display, DefaultScreen(display));
  return XShmCreateImage(display, visual, 24, ZPixmap, memory.shmaddr, &memory, WIDTH, HEIGHT);
}
