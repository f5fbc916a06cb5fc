#include "input.h"

static int iterations(int cx, int cy) {
    int x = 0;
    int y = 0;
    for (int i = 0; i < 200; i++) {
        int xx = x * x / 4096;
        int yy = y * y / 4096;
        if (xx + yy > 16384) return i;
        y = (x * y + 67108864) / 2048 - 32768 + cy;
        x = xx - yy + cx;
    }
    return 200;
}

int main(void) {
    int n = read_int();
    int total = 0;
    for (int row = 0; row < n; row++)
        for (int column = 0; column < n; column++)
            total += iterations(column * 12288 / n - 8192, row * 12288 / n - 6144);
    printf("%d\n", total);
}
