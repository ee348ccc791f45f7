package org.vemstokes.internal.io.vtk;

import java.util.Arrays;
import org.vemstokes.InvalidInputException;

/** The stored bytes of one binary DataArray, raw or in base64. */
final class Payload {
    private final XmlElement array;
    private final byte[] bytes;
    private final boolean base64;
    private final Base64Bits bits;
    private int position;

    Payload(XmlElement array, byte[] bytes, int from, boolean base64) {
        this.array = array;
        this.bytes = bytes;
        this.position = from;
        this.base64 = base64;
        this.bits = new Base64Bits(array);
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
            if (symbol == '<') {
                throw truncated();
            }
            int complete = bits.add(symbol);
            if (complete >= 0) {
                decoded[filled++] = (byte) complete;
            }
        }
        return decoded;
    }

    private InvalidInputException truncated() {
        return array.error("the data is shorter than its header says: it is truncated or the header is wrong");
    }
}
