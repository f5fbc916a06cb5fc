class Tree {
    static int insert(int[] keys, int[] left, int[] right, int count, int key) {
        int node = 1;
        int parent = 0;
        while (node != 0) {
            if (key == keys[node]) return count;
            parent = node;
            if (key < keys[node]) node = left[node];
            else node = right[node];
        }

        count++;
        keys[count] = key;
        if (key < keys[parent]) left[parent] = count;
        else right[parent] = count;
        return count;
    }

    static int sum_of_depths(int[] left, int[] right, int node, int depth) {
        if (node == 0) return 0;
        int below = sum_of_depths(left, right, left[node], depth + 1);
        return depth + below + sum_of_depths(left, right, right[node], depth + 1);
    }

    public static void main(String[] args) {
        int n = Input.readInt();
        int most = 10000;
        int[] keys = new int[most + 1];
        int[] left = new int[most + 1];
        int[] right = new int[most + 1];
        keys[1] = most / 2;
        int count = 1;
        int seed = 1;
        for (int i = 0; i < n; i++) {
            seed = (seed * 421 + 54773) % 4999999;
            count = insert(keys, left, right, count, seed % most);
        }
        System.out.println(sum_of_depths(left, right, 1, 0));
    }
}
