class Sort {
    static void sort(int[] a, int low, int high) {
        if (low >= high) return;
        int pivot = a[(low + high) / 2];
        int i = low;
        int j = high;
        while (i <= j) {
            while (a[i] < pivot) i++;
            while (a[j] > pivot) j--;
            if (i <= j) {
                int t = a[i];
                a[i] = a[j];
                a[j] = t;
                i++;
                j--;
            }
        }
        sort(a, low, j);
        sort(a, i, high);
    }

    public static void main(String[] args) {
        int n = Input.readInt();
        int[] a = new int[n];
        int seed = 1;
        for (int i = 0; i < n; i++) {
            seed = (seed * 421 + 54773) % 4999999;
            a[i] = seed;
        }
        sort(a, 0, n - 1);

        int check = 0;
        for (int i = 0; i < n; i++) check = (check * 31 + a[i]) % 1000003;
        System.out.println(check);
    }
}
