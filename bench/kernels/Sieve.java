class Sieve {
    static int countPrimes(int limit) {
        int[] isComposite = new int[limit + 1];
        int count = 0;
        for (int i = 2; i <= limit; i++) {
            if (isComposite[i] == 0) {
                count++;
                for (int j = i + i; j <= limit; j += i) isComposite[j] = 1;
            }
        }
        return count;
    }

    public static void main(String[] args) {
        int rounds = Input.readInt();
        int total = 0;
        for (int round = 0; round < rounds; round++) total += countPrimes(100000 + round);
        System.out.println(total);
    }
}
