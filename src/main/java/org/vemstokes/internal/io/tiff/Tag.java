package org.vemstokes.internal.io.tiff;

/** The fields of a page that are read, by their numbers in the format. */
enum Tag {
    SUBFILE_TYPE(254),
    WIDTH(256),
    HEIGHT(257),
    BITS(258),
    COMPRESSION(259),
    PHOTOMETRIC(262),
    FILL_ORDER(266),
    DESCRIPTION(270),
    STRIP_OFFSETS(273),
    ORIENTATION(274),
    SAMPLES(277),
    STRIP_ROWS(278),
    STRIP_SIZES(279),
    X_RESOLUTION(282),
    Y_RESOLUTION(283),
    PLANAR(284),
    FAX_3_OPTIONS(292),
    FAX_4_OPTIONS(293),
    RESOLUTION_UNIT(296),
    PREDICTOR(317),
    TILE_WIDTH(322),
    TILE_HEIGHT(323),
    TILE_OFFSETS(324),
    TILE_SIZES(325),
    EXTRA_SAMPLES(338),
    SAMPLE_FORMAT(339),
    DEPTH(32997),
    TILE_DEPTH(32998);

    final int number;

    Tag(int number) {
        this.number = number;
    }
}
