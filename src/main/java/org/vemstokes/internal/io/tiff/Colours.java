package org.vemstokes.internal.io.tiff;

import java.io.IOException;
import java.util.Arrays;
import org.vemstokes.internal.io.image.ImageRequest;
import org.vemstokes.internal.io.image.Pores;
import org.vemstokes.internal.io.image.VoxelBlock;

/** Makes one value of a pixel's samples. A mask in colour is grey: its red, green and blue are equal. */
final class Colours {
    private static final int RGB = 2;
    private static final int PALETTE = 3;

    private final ImageRequest request;
    private final int colours;
    private final boolean hasAlpha;
    private double firstAlpha = Double.NaN;
    private boolean alphaVaries;
    private boolean alphaDiffers;

    Colours(TiffPage page, ImageRequest request) throws IOException {
        this.request = request;
        int samples = page.number(Tag.SAMPLES, 1);
        int model = page.number(Tag.PHOTOMETRIC, 1);
        if (samples > 1 && model > PALETTE) {
            throw request.error("its colours are neither grey nor RGB; save the stack as 8-bit grey");
        }
        hasAlpha = model == RGB ? samples == 4 : samples == 2 && page.number(Tag.EXTRA_SAMPLES, 0) != 0;
        colours = hasAlpha ? samples - 1 : samples;
    }

    /** Whether a page is a grey and opaque picture. */
    static boolean isMask(TiffPage page, ImageRequest request) throws IOException {
        Colours colours = new Colours(page, request);
        VoxelBlock whole = PagePixels.extent(page);
        boolean[] grey = {true};
        new PagePixels(page, request).copy(whole, 0, (x, y, layer, samples) -> {
            grey[0] &= colours.isGrey(samples);
            colours.watchAlpha(samples);
        });
        return grey[0] && !colours.alphaVaries;
    }

    double grey(double[] samples) {
        if (!isGrey(samples)) {
            throw request.error("a pixel has the colours or channels " + Arrays.toString(samples)
                    + ", which is no grey; save one channel as 8-bit grey");
        }
        watchAlpha(samples);
        return samples[0];
    }

    private boolean isGrey(double[] samples) {
        for (int i = 1; i < colours; i++) {
            if (Double.compare(samples[i], samples[0]) != 0) {
                return false;
            }
        }
        return true;
    }

    private void watchAlpha(double[] samples) {
        if (hasAlpha) {
            double alpha = samples[colours];
            firstAlpha = Double.isNaN(firstAlpha) ? alpha : firstAlpha;
            alphaVaries |= alpha != firstAlpha;
            alphaDiffers |= alpha != samples[0];
        }
    }

    void tell(Pores pores) {
        if (alphaVaries && alphaDiffers) {
            pores.warn("The image's transparency varies, and is ignored: only its grey values tell the phases apart.");
        }
    }
}
