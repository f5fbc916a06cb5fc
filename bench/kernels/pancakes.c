#include "input.h"

static int turns(int* order, int* stack, int n) {
    for (int i = 0; i < n; i++) stack[i] = order[i];
    int count = 0;
    while (stack[0] != 0) {
        int low = 0;
        int high = stack[0];
        while (low < high) {
            int t = stack[low];
            stack[low] = stack[high];
            stack[high] = t;
            low++;
            high--;
        }
        count++;
    }
    return count;
}

int main(void) {
    int n = read_int();
    int* order = calloc(n, sizeof(int));
    int* stack = calloc(n, sizeof(int));
    int* swaps = calloc(n, sizeof(int));
    for (int i = 0; i < n; i++) order[i] = i;

    int total = 0;
    int level = 1;
    while (level < n) {
        if (swaps[level] < level) {
            int other = 0;
            if (level % 2 == 1) other = swaps[level];
            int t = order[other];
            order[other] = order[level];
            order[level] = t;
            total += turns(order, stack, n);
            swaps[level] += 1;
            level = 1;
        } else {
            swaps[level] = 0;
            level++;
        }
    }
    printf("%d\n", total);
}
