/** A Scanner would add its own start-up, which is slow under -Xint, to every kernel. */
class Input {
    static int readInt() {
        try {
            return Integer.parseInt(new String(System.in.readAllBytes()).trim());
        } catch (java.io.IOException error) {
            throw new java.io.UncheckedIOException(error);
        }
    }
}
