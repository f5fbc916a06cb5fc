class Collatz {
    static int steps(int n) {
        int count = 0;
        while (n != 1) {
            if (n % 2 == 0) n = n / 2; else n = 3 * n + 1;
            count++;
        }
        return count;
    }

    public static void main(String[] args) {
        int rounds = Input.readInt();
        int total = 0;
        for (int round = 0; round < rounds; round++)
            for (int start = 1; start < 100000 - round; start++) total += steps(start);
        System.out.println(total);
    }
}
