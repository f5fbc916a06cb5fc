#include "input.h"

static bool is_prime(int n) {
    for (int d = 2; d * d <= n; d++)
        if (n % d == 0) return false;
    return true;
}

int main(void) {
    int limit = read_int();
    int count = 0;
    for (int n = 2; n <= limit; n++)
        if (is_prime(n)) count++;
    printf("%d\n", count);
}
