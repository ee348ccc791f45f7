package org.vemstokes.internal.io.vtk;

import org.vemstokes.internal.io.scan.Syntax;

/** Decodes base64. The JDK's decoder does not serve, since writers may or may not pad between header and data. */
final class Base64Bits {
    private static final byte[] SEXTETS = sextets();

    private final XmlElement array;
    private int bits;
    private int bitCount;

    Base64Bits(XmlElement array) {
        this.array = array;
    }

    /** The byte that a symbol completes, or -1. */
    int add(int symbol) {
        if (SEXTETS[symbol] >= 0) {
            bits = (bits << 6) | SEXTETS[symbol];
            bitCount += 6;
            if (bitCount >= 8) {
                bitCount -= 8;
                return (bits >> bitCount) & 0xff;
            }
        } else if (symbol == '=') {
            bitCount = 0;
        } else if (!Syntax.isSpace(symbol)) {
            throw array.error("the data holds the byte " + symbol + ", which is not base64");
        }
        return -1;
    }

    private static byte[] sextets() {
        String alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
        byte[] sextets = new byte[256];
        for (int symbol = 0; symbol < sextets.length; symbol++) {
            sextets[symbol] = (byte) alphabet.indexOf(symbol);
        }
        return sextets;
    }
}
