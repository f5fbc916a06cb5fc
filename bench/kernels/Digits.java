class Digits {
    static int multiply(int[] number, int length, int factor) {
        int carry = 0;
        for (int i = 0; i < length; i++) {
            int product = number[i] * factor + carry;
            number[i] = product % 10000;
            carry = product / 10000;
        }
        while (carry > 0) {
            number[length] = carry % 10000;
            carry /= 10000;
            length++;
        }
        return length;
    }

    public static void main(String[] args) {
        int n = Input.readInt();
        int[] number = new int[2 * n];
        number[0] = 1;
        int length = 1;
        for (int factor = 2; factor <= n; factor++) length = multiply(number, length, factor);

        int sum = 0;
        for (int i = 0; i < length; i++)
            for (int rest = number[i]; rest > 0; rest /= 10) sum += rest % 10;
        System.out.println(sum);
    }
}
