#include "input.h"

static int count_primes(int limit) {
    int* is_composite = calloc(limit + 1, sizeof(int));
    int count = 0;
    for (int i = 2; i <= limit; i++) {
        if (is_composite[i] == 0) {
            count++;
            for (int j = i + i; j <= limit; j += i) is_composite[j] = 1;
        }
    }
    free(is_composite);
    return count;
}

int main(void) {
    int rounds = read_int();
    int total = 0;
    for (int round = 0; round < rounds; round++) total += count_primes(100000 + round);
    printf("%d\n", total);
}
