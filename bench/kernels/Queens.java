class Queens {
    static boolean isSafe(int[] columns, int row, int column) {
        for (int r = 0; r < row; r++) {
            int c = columns[r];
            if (c == column || c - r == column - row || c + r == column + row) return false;
        }
        return true;
    }

    static int place(int[] columns, int n, int row) {
        if (row == n) return 1;
        int count = 0;
        for (int column = 0; column < n; column++) {
            if (isSafe(columns, row, column)) {
                columns[row] = column;
                count += place(columns, n, row + 1);
            }
        }
        return count;
    }

    public static void main(String[] args) {
        int n = Input.readInt();
        int[] columns = new int[n];
        System.out.println(place(columns, n, 0));
    }
}
