#include "input.h"

static bool is_safe(int* columns, int row, int column) {
    for (int r = 0; r < row; r++) {
        int c = columns[r];
        if (c == column || c - r == column - row || c + r == column + row) return false;
    }
    return true;
}

static int place(int* columns, int n, int row) {
    if (row == n) return 1;
    int count = 0;
    for (int column = 0; column < n; column++) {
        if (is_safe(columns, row, column)) {
            columns[row] = column;
            count += place(columns, n, row + 1);
        }
    }
    return count;
}

int main(void) {
    int n = read_int();
    int* columns = calloc(n, sizeof(int));
    printf("%d\n", place(columns, n, 0));
}
