#include "input.h"

static int min(int a, int b) {
    if (a < b) return a;
    return b;
}

static void spell(int* word, int n, int seed) {
    for (int i = 0; i < n; i++) {
        seed = (seed * 421 + 54773) % 4999999;
        word[i] = seed % 4;
    }
}

static int distance(int* from, int* to, int n) {
    int* row = calloc(n + 1, sizeof(int));
    for (int j = 0; j <= n; j++) row[j] = j;

    for (int i = 1; i <= n; i++) {
        int diagonal = row[0];
        row[0] = i;
        for (int j = 1; j <= n; j++) {
            int replaced = diagonal;
            if (from[i - 1] != to[j - 1]) replaced++;
            diagonal = row[j];
            row[j] = min(replaced, min(diagonal, row[j - 1]) + 1);
        }
    }
    return row[n];
}

int main(void) {
    int n = read_int();
    int* from = calloc(n, sizeof(int));
    int* to = calloc(n, sizeof(int));
    spell(from, n, 1);
    spell(to, n, 2);
    printf("%d\n", distance(from, to, n));
}
