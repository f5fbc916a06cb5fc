class Hashing {
    static int find(int[] keys, int size, int key) {
        int place = key * 31 % size;
        while (keys[place] != 0 && keys[place] != key) {
            place++;
            if (place == size) place = 0;
        }
        return place;
    }

    public static void main(String[] args) {
        int n = Input.readInt();
        int size = 65521;
        int[] keys = new int[size];
        int[] counts = new int[size];
        int seed = 1;
        for (int i = 0; i < n; i++) {
            seed = (seed * 421 + 54773) % 4999999;
            int word = seed % 40000;
            int key = word * word % 9999991 + 1;
            int place = find(keys, size, key);
            keys[place] = key;
            counts[place] += 1;
        }

        int check = 0;
        for (int i = 0; i < size; i++) check = (check * 31 + counts[i]) % 1000003;
        System.out.println(check);
    }
}
