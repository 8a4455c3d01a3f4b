// Paints a clip in an X window, and watches the viewer's screen for it.
// Usage: clip-player CLIP WINDOW_ID VIEWER_FRAMEBUFFER_FILE
//
// It paints the first frame and prints "cued". It prints "shown" once the viewer shows that frame.
// A line on standard input then starts the clip. These lines follow, and are flushed at its end:
//   latency MS   for each painted frame, the time until the viewer showed it or a later one
//   frame MS     the time at which the viewer showed a new frame
//   error MSE    at each tick, the viewer's mean squared error against the frame that it shows
//   page 0|1     before each new page, whether the viewer had the last page exactly
//
// It is in C because it shares the machine with both ends, and must leave them the CPU.
#include "clip.h"

#include <X11/XWDFile.h>
#include <endian.h>
#include <fcntl.h>
#include <sys/mman.h>

// The counter has a row of cells for its bits, and under it a row for their complements.
enum { BITS = 11, CELL = 16, MAX_FRAMES = 1 << BITS };
static const struct area COUNTER = {864, 528, BITS * CELL, 2 * CELL};

// Fidelity is judged on a few rows, clear of the screen's edges.
enum { SAMPLES = 24, FIRST_SAMPLE = 110, SAMPLE_STEP = 37, MARGIN = 100 };

// A new page is a change of a quarter of the screen, after a rest from such changes.
enum { PAGE_PIXELS = WIDTH * HEIGHT / 4, PAGE_REST_MS = 400 };
enum { CUE_TIMEOUT_MS = 30000, END_TIMEOUT_MS = 5000 };

static struct frame {
  struct area area;
  double painted_at;
  row samples[SAMPLES];
} frames[MAX_FRAMES];

// The viewer has shown the first `shown` of the `painted` frames, or has skipped them.
static int painted, shown;

static Display *display;
static Window window;
static XImage *image;
static row *picture;
static const row *viewer;

static const char *map(const char *path, size_t *size) {
  int file = open(path, O_RDONLY);
  if (file < 0) err(1, "%s", path);
  *size = lseek(file, 0, SEEK_END);
  const char *bytes = mmap(NULL, *size, PROT_READ, MAP_SHARED | MAP_POPULATE, file, 0);
  if (bytes == MAP_FAILED) err(1, "%s", path);
  return bytes;
}

static bool contains(struct area area, int x, int y) {
  return x >= area.x && x < area.x + area.width && y >= area.y && y < area.y + area.height;
}

static bool is_large(struct area area) { return area.width * area.height >= PAGE_PIXELS; }

static void put(struct area area) {
  XShmPutImage(display, window, DefaultGC(display, DefaultScreen(display)), image, area.x, area.y,
               area.x, area.y, area.width, area.height, False);
}

// Checks the frame that starts here, and returns its area.
static struct area area_at(const char *at, const char *end) {
  struct area area = {-1, 0, 0, 0};
  if (end - at >= (long)sizeof area) memcpy(&area, at, sizeof area);
  if ((area.x | area.y | area.width | area.height) < 0 || area.width > WIDTH - area.x ||
      area.height > HEIGHT - area.y || end - at < (long)sizeof area + 4 * area.width * area.height) {
    errx(1, "the file is not a clip, or is cut short");
  }
  return area;
}

// Paints the frame that starts here, with its number in the counter. Returns the next frame.
static const char *paint(const char *at, struct area area) {
  at += sizeof area;
  if (!area.width) return at;
  if (painted == MAX_FRAMES) errx(1, "the clip is too long");
  for (int y = area.y; y < area.y + area.height; y++, at += 4 * area.width) {
    memcpy(&picture[y][area.x], at, 4 * area.width);
  }
  for (int y = 0; y < COUNTER.height; y++) {
    int bits = y < CELL ? painted : ~painted;
    for (int x = 0; x < COUNTER.width; x++) {
      picture[COUNTER.y + y][COUNTER.x + x] = bits & (1 << (x / CELL)) ? 0xffffff : 0;
    }
  }
  put(area);
  put(COUNTER);
  XSync(display, False);
  struct frame *frame = &frames[painted++];
  frame->painted_at = now_ms();
  frame->area = area;
  for (int i = 0; i < SAMPLES; i++) {
    memcpy(frame->samples[i], picture[FIRST_SAMPLE + i * SAMPLE_STEP], sizeof(row));
  }
  return at;
}

static int read_bits(int y) {
  const volatile uint32_t *cells = &viewer[y][COUNTER.x + CELL / 2];
  int bits = 0;
  for (int bit = 0; bit < BITS; bit++) bits |= ((cells[bit * CELL] >> 15) & 1) << bit;
  return bits;
}

// The number of the frame that the viewer shows, or -1 if it shows none of this clip's in full.
static int frame_in_viewer(void) {
  int number = read_bits(COUNTER.y + CELL / 2);
  int complement = read_bits(COUNTER.y + CELL + CELL / 2);
  return (number ^ complement) == MAX_FRAMES - 1 && number < painted ? number : -1;
}

static void count_as_shown(int last) {
  for (; shown <= last; shown++) printf("latency %.1f\n", now_ms() - frames[shown].painted_at);
}

static void poll_viewer(void) {
  int number = frame_in_viewer();
  if (number >= shown) printf("frame %.1f\n", now_ms());
  count_as_shown(number);
  usleep(1000);
}

static void report_error(void) {
  int number = frame_in_viewer();
  if (number < 0) return;
  long squares = 0;
  for (int i = 0; i < SAMPLES; i++) {
    const uint32_t *wanted = frames[number].samples[i];
    const uint32_t *seen = viewer[FIRST_SAMPLE + i * SAMPLE_STEP];
    for (int x = MARGIN; x < WIDTH - MARGIN; x++) {
      if (!((wanted[x] ^ seen[x]) & 0xffffff)) continue;
      for (int channel = 0; channel < 3; channel++) {
        int difference = (uint8_t)(wanted[x] >> 8 * channel) - (uint8_t)(seen[x] >> 8 * channel);
        squares += difference * difference;
      }
    }
  }
  // The viewer may have moved on to another frame meanwhile.
  if (frame_in_viewer() != number) return;
  printf("error %g\n", squares / (3.0 * SAMPLES * (WIDTH - 2 * MARGIN)));
}

// Whether a small change that is still on its way, such as a blinking caret, covers this pixel.
static bool is_pending(int x, int y) {
  for (int i = shown; i < painted; i++) {
    struct area area = frames[i].area;
    if (!is_large(area) && (contains(area, x, y) || contains(COUNTER, x, y))) return true;
  }
  return false;
}

static bool is_page_exact(void) {
  for (int y = 0; y < HEIGHT; y++) {
    for (int x = 0; x < WIDTH; x++) {
      if ((picture[y][x] ^ viewer[y][x]) & 0xffffff && !is_pending(x, y)) return false;
    }
  }
  return true;
}

static void play(const char *at, const char *end) {
  double due = now_ms(), last_large = 0;
  while (at < end) {
    struct area area = area_at(at, end);
    if (is_large(area)) {
      if (last_large && due - last_large >= PAGE_REST_MS) printf("page %d\n", is_page_exact());
      last_large = due;
    }
    at = paint(at, area);
    due += FRAME_MS;
    do poll_viewer();
    while (now_ms() < due);
    report_error();
  }
  while (shown < painted && now_ms() < due + END_TIMEOUT_MS) poll_viewer();
  count_as_shown(painted - 1);
}

int main(int count, char **arguments) {
  if (count != 4) errx(2, "usage: clip-player CLIP WINDOW_ID VIEWER_FRAMEBUFFER_FILE");
  static char output[1 << 16];
  setvbuf(stdout, output, _IOFBF, sizeof output);
  size_t clip_size, viewer_size;
  const char *clip = map(arguments[1], &clip_size), *end = clip + clip_size;
  const char *xwd = map(arguments[3], &viewer_size);
  const XWDFileHeader *header = (const XWDFileHeader *)xwd;
  viewer = (const row *)(xwd + be32toh(header->header_size) + sz_XWDColor * be32toh(header->ncolors));
  display = open_display();
  window = strtoul(arguments[2], NULL, 10);
  image = shared_image(display);
  picture = (row *)image->data;

  XRaiseWindow(display, window);
  const char *second = paint(clip, area_at(clip, end));
  puts("cued");
  fflush(stdout);
  while (frame_in_viewer() != 0) {
    if (now_ms() > frames[0].painted_at + CUE_TIMEOUT_MS) errx(1, "the viewer shows no picture");
    usleep(5000);
  }
  shown = 1;
  puts("shown");
  fflush(stdout);
  if (getchar() != EOF) play(second, end);
}
