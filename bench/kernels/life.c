#include "input.h"

static void advance(int* board, int* next, int side) {
    for (int y = 1; y < side - 1; y++) {
        for (int x = 1; x < side - 1; x++) {
            int at = y * side + x;
            int around = board[at - side - 1] + board[at - side] + board[at - side + 1];
            around += board[at - 1] + board[at + 1];
            around += board[at + side - 1] + board[at + side] + board[at + side + 1];
            if (around == 3 || (around == 2 && board[at] == 1)) next[at] = 1;
            else next[at] = 0;
        }
    }
}

int main(void) {
    int generations = read_int();
    int side = 150;
    int* board = calloc(side * side, sizeof(int));
    int* other = calloc(side * side, sizeof(int));
    int seed = 1;
    for (int y = 1; y < side - 1; y++) {
        for (int x = 1; x < side - 1; x++) {
            seed = (seed * 421 + 54773) % 4999999;
            if (seed % 3 == 0) board[y * side + x] = 1;
        }
    }

    for (int generation = 0; generation < generations; generation += 2) {
        advance(board, other, side);
        advance(other, board, side);
    }

    int check = 0;
    for (int i = 0; i < side * side; i++) check = (check * 31 + board[i]) % 1000003;
    printf("%d\n", check);
}
