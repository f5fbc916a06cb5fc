#include "input.h"

static int search(int* is_wall, int* steps, int* queue, int* moves, int cells, int start) {
    for (int cell = 0; cell < cells; cell++) steps[cell] = -1;
    steps[start] = 0;
    queue[0] = start;
    int head = 0;
    int tail = 1;
    while (head < tail) {
        int here = queue[head];
        head++;
        for (int move = 0; move < 4; move++) {
            int there = here + moves[move];
            if (is_wall[there] == 0 && steps[there] < 0) {
                steps[there] = steps[here] + 1;
                queue[tail] = there;
                tail++;
            }
        }
    }
    return tail + steps[queue[tail - 1]];
}

int main(void) {
    int rounds = read_int();
    int side = 200;
    int cells = side * side;
    int* is_wall = calloc(cells, sizeof(int));
    int seed = 1;
    for (int y = 0; y < side; y++) {
        for (int x = 0; x < side; x++) {
            seed = (seed * 421 + 54773) % 4999999;
            if (x == 0 || y == 0 || x == side - 1 || y == side - 1 || seed % 5 == 0)
                is_wall[y * side + x] = 1;
        }
    }

    int* steps = calloc(cells, sizeof(int));
    int* queue = calloc(cells, sizeof(int));
    int* moves = calloc(4, sizeof(int));
    moves[0] = 1;
    moves[1] = -1;
    moves[2] = side;
    moves[3] = -side;

    int total = 0;
    for (int round = 0; round < rounds; round++) {
        int start = (round % 198 + 1) * side + round * 7 % 198 + 1;
        total += search(is_wall, steps, queue, moves, cells, start);
    }
    printf("%d\n", total);
}
