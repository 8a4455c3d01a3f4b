// Records the X display as a clip. Usage: clip-recorder FILE FRAMES
#include "clip.h"

static struct area changed_area(row *before, row *after) {
  int top = 0, bottom = HEIGHT, left = WIDTH, right = 0;
  while (top < bottom && !memcmp(before[top], after[top], sizeof(row))) top++;
  if (top == bottom) return (struct area){0};
  while (!memcmp(before[bottom - 1], after[bottom - 1], sizeof(row))) bottom--;
  for (int y = top; y < bottom; y++) {
    for (int x = 0; x < left; x++) {
      if (before[y][x] != after[y][x]) left = x;
    }
    for (int x = WIDTH - 1; x >= right; x--) {
      if (before[y][x] != after[y][x]) right = x + 1;
    }
  }
  return (struct area){left, top, right - left, bottom - top};
}

int main(int count, char **arguments) {
  if (count != 3) errx(2, "usage: clip-recorder FILE FRAMES");
  FILE *clip = fopen(arguments[1], "wb");
  if (!clip) err(1, "%s", arguments[1]);
  static char buffer[1 << 20];
  setvbuf(clip, buffer, _IOFBF, sizeof buffer);
  Display *display = open_display();
  XImage *image = shared_image(display);
  row *screen = (row *)image->data;
  static row previous[HEIGHT];

  double began = now_ms();
  for (int frame = 0; frame < atoi(arguments[2]); frame++) {
    double early_ms = began + frame * FRAME_MS - now_ms();
    if (early_ms > 0) usleep(early_ms * 1000);
    XShmGetImage(display, DefaultRootWindow(display), image, 0, 0, AllPlanes);
    struct area area = frame ? changed_area(previous, screen) : (struct area){0, 0, WIDTH, HEIGHT};
    fwrite(&area, sizeof area, 1, clip);
    for (int y = area.y; y < area.y + area.height; y++) {
      fwrite(&screen[y][area.x], sizeof(uint32_t), area.width, clip);
      memcpy(previous[y], screen[y], sizeof(row));
    }
  }
  if (ferror(clip) || fclose(clip)) err(1, "%s", arguments[1]);
}
