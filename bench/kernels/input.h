#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

static int read_int(void) {
    int value;
    if (scanf("%d", &value) != 1) exit(1);
    return value;
}
