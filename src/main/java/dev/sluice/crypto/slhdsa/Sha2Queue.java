package dev.sluice.crypto.slhdsa;

/** The message layout that SHA-256 and SHA-512 share. The seed's block is hashed once, so it is not part of it. */
abstract class Sha2Queue extends HashQueue {
    private final int blockBytes;

    Sha2Queue(int n, int lanes, int blockBytes) {
        super(n, lanes, Address.COMPRESSED_BYTES);
        this.blockBytes = blockBytes;
    }

    @Override
    final byte[] padding(int messageBytes) {
        int least = 1 + blockBytes / 8; // The closing bit, and the field for the length.
        byte[] padding = new byte[least + Math.floorMod(-(messageBytes + least), blockBytes)];
        padding[0] = (byte) 0x80;
        Words.putInt(padding, padding.length - Integer.BYTES, 8 * (blockBytes + messageBytes));
        return padding;
    }

    @Override
    final void writePrefix(int at, VerificationState verification, int major, int minor) {
        verification.address.writeCompressed(messages, at, major, minor);
    }
}
