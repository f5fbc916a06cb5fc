class Distance {
    static int min(int a, int b) {
        if (a < b) return a;
        return b;
    }

    static void spell(int[] word, int n, int seed) {
        for (int i = 0; i < n; i++) {
            seed = (seed * 421 + 54773) % 4999999;
            word[i] = seed % 4;
        }
    }

    static int distance(int[] from, int[] to, int n) {
        int[] row = new int[n + 1];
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

    public static void main(String[] args) {
        int n = Input.readInt();
        int[] from = new int[n];
        int[] to = new int[n];
        spell(from, n, 1);
        spell(to, n, 2);
        System.out.println(distance(from, to, n));
    }
}
