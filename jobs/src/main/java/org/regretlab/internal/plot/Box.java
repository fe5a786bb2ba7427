package org.regretlab.internal.plot;

/** A rectangle, with y growing downward. */
record Box(double left, double top, double right, double bottom) {
    double width() {
        return right - left;
    }

    double height() {
        return bottom - top;
    }

    double middleX() {
        return (left + right) / 2;
    }

    double middleY() {
        return (top + bottom) / 2;
    }

    Box inset(double byLeft, double byTop, double byRight, double byBottom) {
        return new Box(left + byLeft, top + byTop, right - byRight, bottom - byBottom);
    }
}
