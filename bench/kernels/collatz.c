#include "input.h"

static int steps(int n) {
    int count = 0;
    while (n != 1) {
        if (n % 2 == 0) n = n / 2; else n = 3 * n + 1;
        count++;
    }
    return count;
}

int main(void) {
    int rounds = read_int();
    int total = 0;
    for (int round = 0; round < rounds; round++)
        for (int start = 1; start < 100000 - round; start++) total += steps(start);
    printf("%d\n", total);
}
