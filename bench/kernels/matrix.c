#include "input.h"

static void multiply(int* a, int* b, int* c, int n) {
    for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) {
            int sum = 0;
            for (int k = 0; k < n; k++) sum += a[i * n + k] * b[k * n + j];
            c[i * n + j] = sum;
        }
    }
}

int main(void) {
    int n = read_int();
    int* a = calloc(n * n, sizeof(int));
    int* b = calloc(n * n, sizeof(int));
    int* c = calloc(n * n, sizeof(int));
    for (int i = 0; i < n * n; i++) {
        a[i] = i % 7;
        b[i] = i % 11;
    }
    multiply(a, b, c, n);

    int check = 0;
    for (int i = 0; i < n * n; i++) check = (check * 31 + c[i]) % 1000003;
    printf("%d\n", check);
}
