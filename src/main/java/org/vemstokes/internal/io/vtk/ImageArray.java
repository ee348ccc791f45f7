package org.vemstokes.internal.io.vtk;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.vemstokes.internal.io.image.Pores;
import org.vemstokes.internal.io.scan.UndeclaredText;

/**
 * The array of a VTK image that holds its phases: the active scalars, or else the first. Cells come before points.
 *
 * @param data the element that it is in
 * @param alone whether the image has no other that could be meant
 */
record ImageArray(String data, String name, boolean active, boolean alone) {
    static final String CELLS = "CellData";
    static final String POINTS = "PointData";

    private record Found(String data, XmlElement array, boolean active) {
        String name() {
            return array.attribute("Name", "");
        }

        boolean isUsable() {
            return DataArrays.holdsNumbers(array)
                    && array.attribute("NumberOfComponents", "1").strip().matches("1?");
        }
    }

    static ImageArray choose(XmlElement piece) {
        List<Found> all = arrays(piece);
        List<Found> usable = all.stream().filter(Found::isUsable).toList();
        List<Found> active = all.stream().filter(Found::active).toList();
        if (!active.isEmpty() && active.stream().noneMatch(Found::isUsable)) {
            throw active.get(0)
                    .array
                    .error("these active scalars are not one number for each cell or point;"
                            + " make the array of the phases the active one");
        }
        if (usable.isEmpty()) {
            throw piece.error("it has no array with one number for each cell or point");
        }
        Found chosen = usable.stream().filter(Found::active).findFirst().orElse(usable.get(0));
        return new ImageArray(chosen.data, chosen.name(), chosen.active, usable.size() == 1);
    }

    private static List<Found> arrays(XmlElement piece) {
        List<Found> found = new ArrayList<>();
        for (String data : List.of(CELLS, POINTS)) {
            for (XmlElement element : piece.children(data)) {
                for (XmlElement array : element.children("DataArray")) {
                    String name = array.attribute("Name", "");
                    if (!name.startsWith("vtkGhost")) {
                        found.add(new Found(
                                data, array, !name.isEmpty() && name.equals(element.attribute("Scalars", ""))));
                    }
                }
            }
        }
        return found;
    }

    boolean isOfCells() {
        return data.equals(CELLS);
    }

    XmlElement in(XmlElement piece) {
        return piece.child(data).array(name);
    }

    void tell(Pores pores) {
        if (!alone) {
            Consumer<String> tell = active ? pores::notice : pores::warn;
            tell.accept(
                    "The image has several arrays; " + UndeclaredText.quote(name) + " of its " + data + " was read.");
        }
    }
}
