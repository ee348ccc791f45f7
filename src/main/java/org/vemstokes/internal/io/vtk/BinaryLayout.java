package org.vemstokes.internal.io.vtk;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.vemstokes.internal.io.scan.NumberType;
import org.vemstokes.internal.io.scan.UndeclaredText;

/** How a VTK XML file stores its binary arrays. */
record BinaryLayout(ByteOrder order, NumberType headerType, String compressor) {
    static BinaryLayout of(XmlElement root) {
        String orderName = root.attribute("byte_order", "LittleEndian");
        ByteOrder order =
                switch (orderName) {
                    case "LittleEndian" -> ByteOrder.LITTLE_ENDIAN;
                    case "BigEndian" -> ByteOrder.BIG_ENDIAN;
                    default -> throw root.error("the byte_order " + UndeclaredText.quote(orderName) + " is unknown");
                };
        String headerName = root.attribute("header_type", "UInt32");
        NumberType headerType =
                switch (headerName) {
                    case "UInt32", "Int32" -> NumberType.UINT32;
                    case "UInt64", "Int64" -> NumberType.UINT64;
                    default -> throw root.error("the header_type " + UndeclaredText.quote(headerName) + " is unknown");
                };
        return new BinaryLayout(order, headerType, root.attribute("compressor", ""));
    }

    /** Whether an array is in zlib blocks. Other compressors are refused. */
    boolean isCompressed(XmlElement array) {
        if (!compressor.isEmpty() && !compressor.equals("vtkZLibDataCompressor")) {
            throw array.error("the compressor " + UndeclaredText.quote(compressor)
                    + " is not supported; save the file with ZLib or with no compression");
        }
        return !compressor.isEmpty();
    }

    long header(byte[] bytes) {
        return headerType.integer(ByteBuffer.wrap(bytes).order(order), 0);
    }
}
