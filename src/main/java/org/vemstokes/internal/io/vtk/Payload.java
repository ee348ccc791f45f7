package org.vemstokes.internal.io.vtk;

import java.util.Arrays;
import org.vemstokes.InvalidInputException;
import org.vemstokes.internal.io.scan.Syntax;

/**
 * The stored bytes of one binary DataArray, raw or in base64. The JDK's decoder does not serve, since writers may or
 * may not pad between the header and the data.
 */
final class Payload {
    private static final byte[] SEXTETS = sextets();

    private final XmlElement array;
    private final byte[] bytes;
    private final boolean base64;
    private int position;
    private int bits;
    private int bitCount;

    Payload(XmlElement array, byte[] bytes, int from, boolean base64) {
        this.array = array;
        this.bytes = bytes;
        this.position = from;
        this.base64 = base64;
    }

    /** Fails unless so many bytes could follow. */
    void require(long count) {
        if (count < 0 || count > bytes.length - position) {
            throw truncated();
        }
    }

    byte[] take(long count) {
        require(count);
        if (base64) {
            return decode((int) count);
        }
        position += (int) count;
        return Arrays.copyOfRange(bytes, position - (int) count, position);
    }

    private byte[] decode(int count) {
        byte[] decoded = new byte[count];
        int filled = 0;
        while (filled < count) {
            int symbol = position < bytes.length ? bytes[position++] & 0xff : '<';
            if (SEXTETS[symbol] >= 0) {
                bits = (bits << 6) | SEXTETS[symbol];
                bitCount += 6;
                if (bitCount >= 8) {
                    bitCount -= 8;
                    decoded[filled++] = (byte) (bits >> bitCount);
                }
            } else if (symbol == '=') {
                bitCount = 0;
            } else if (symbol == '<') {
                throw truncated();
            } else if (!Syntax.isSpace(symbol)) {
                throw array.error("the data holds the byte " + symbol + ", which is not base64");
            }
        }
        return decoded;
    }

    private InvalidInputException truncated() {
        return array.error("the data is shorter than its header says: it is truncated or the header is wrong");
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
