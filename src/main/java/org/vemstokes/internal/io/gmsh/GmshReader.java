package org.vemstokes.internal.io.gmsh;

import java.nio.ByteOrder;
import org.vemstokes.internal.io.scan.NumberType;
import org.vemstokes.internal.io.scan.Source;
import org.vemstokes.internal.io.scan.UndeclaredText;
import org.vemstokes.mesh.MeshBuilder;

/** Reads Gmsh's MSH 2.2 and 4.1, ASCII and binary. */
public final class GmshReader {
    private GmshReader() {}

    public static void read(Source source, MeshBuilder builder) {
        PhysicalGroups groups = new PhysicalGroups(builder);
        GmshMesh mesh = new GmshMesh(source, builder, groups);
        ElementData data = new ElementData(source, mesh, builder);
        MeshSections sections = readFormat(source, mesh, builder);
        while (!source.atEnd()) {
            if (source.peek() != '$') {
                source.line(); // Gmsh ignores text between sections.
                continue;
            }
            String section = source.word("a section");
            if (!section.matches("\\$(?!End)[\\w.-]{1,80}")) {
                throw source.unexpected("the start of a section");
            }
            String end = "$End" + section.substring(1);
            source.line();
            source.enter(section);
            if (section.equals("$PhysicalNames")) {
                groups.readNames(source);
            } else if (section.equals("$ElementData")) {
                data.read();
            } else if (!sections.read(section)) {
                source.skipPast(end);
                source.moveTo(source.position() - end.length());
            }
            source.expect(end);
            source.enter("");
        }
        mesh.finish();
        groups.finish();
        data.finish();
    }

    private static MeshSections readFormat(Source source, GmshMesh mesh, MeshBuilder builder) {
        if (source.lookingAt("$NOD")) {
            throw source.error("there is no $MeshFormat, as in MSH 1; save the mesh with gmsh -format msh41");
        }
        int start = source.indexOf("$MeshFormat", 0);
        source.moveTo(Math.max(start, 0));
        source.expect("$MeshFormat");
        source.enter("$MeshFormat");
        String version = source.word("a version");
        boolean version2 = version.matches("2(\\.[012]?0*)?");
        if (!version2 && !version.matches("4\\.10*")) {
            throw source.error("MSH version " + UndeclaredText.quote(version)
                    + " is not supported; save the mesh with gmsh -format msh41 or msh22");
        }
        boolean binary = source.checkRange(source.integer("0 or 1"), 0, 1, "the file type") == 1;
        long dataSize = source.integer("the data size");
        if (binary) {
            if (dataSize != 8 && (version2 || dataSize != 4)) {
                throw source.error("a data size of " + dataSize + " bytes is not supported");
            }
            source.line();
            readByteOrder(source);
        }
        source.expect("$EndMeshFormat");
        source.enter("");
        return version2
                ? new Version2(source, mesh)
                : new Version4(source, mesh, builder, dataSize == 4 ? NumberType.UINT32 : NumberType.UINT64);
    }

    private static void readByteOrder(Source source) {
        source.useBinary(ByteOrder.LITTLE_ENDIAN);
        long one = source.integer(NumberType.INT32, "the number 1 in binary");
        if (one == Integer.reverseBytes(1)) {
            source.useBinary(ByteOrder.BIG_ENDIAN);
        } else if (one != 1) {
            throw source.error("expected the number 1 in binary, which shows the byte order");
        }
    }
}
