package io.roundcast.connectors.raptorq;

/**
 * Orders the sparse rows so that most of them form a triangle (the first phase of RFC 6330, section 5.4.2).
 *
 * <p>A column is open until it is a pivot or is inactive, and a row's degree counts its open columns. A row of degree 1
 * makes that column a pivot: the row gives it from earlier pivots and inactive columns. When no such row is left, one
 * column is made inactive, which leaves it to dense elimination. Rows of degree 2 are edges between columns, and closing
 * one column turns the rest of its component into pivots, so the column is taken from the largest component.
 *
 * <p>No row is added to another, so the matrix stays sparse and unchanged.
 */
final class Peeling {
    private final SparseMatrix matrix;
    private final SparseMatrix rowsOfColumns;
    private final Components components;
    private final int[] degrees;
    private final boolean[] open;

    /**
     * A stack of the rows that have come down to degree 1, which each does once at most. The newest is taken first, since
     * it uses a recent pivot, whose symbol is then still in the processor's cache.
     */
    private final int[] readyRows;

    private int ready;

    private final int[] pivotRows;
    private final int[] pivotColumns;
    private final boolean[] isPivotRow;
    private int pivots;

    private final int[] inactiveColumns;
    private final boolean[] isInactive;
    private int inactives;

    private Peeling(CodeParameters code, SparseMatrix matrix) {
        this.matrix = matrix;
        rowsOfColumns = matrix.transpose(code.ltColumns());
        components = new Components(code.ltColumns());
        degrees = new int[matrix.rows()];
        open = new boolean[code.columns()];
        readyRows = new int[matrix.rows()];
        pivotRows = new int[code.ltColumns()];
        pivotColumns = new int[code.ltColumns()];
        isPivotRow = new boolean[matrix.rows()];
        inactiveColumns = new int[code.columns()];
        isInactive = new boolean[code.columns()];
    }

    static Peeling of(CodeParameters code, SparseMatrix matrix) {
        Peeling peeling = new Peeling(code, matrix);
        peeling.start(code);
        while (peeling.pivots + peeling.inactives < code.columns()) {
            peeling.step();
        }
        return peeling;
    }

    int pivots() {
        return pivots;
    }

    int pivotRow(int pivot) {
        return pivotRows[pivot];
    }

    int pivotColumn(int pivot) {
        return pivotColumns[pivot];
    }

    boolean isPivotRow(int row) {
        return isPivotRow[row];
    }

    int inactives() {
        return inactives;
    }

    int inactiveColumn(int inactive) {
        return inactiveColumns[inactive];
    }

    boolean isInactive(int column) {
        return isInactive[column];
    }

    private void start(CodeParameters code) {
        for (int column = 0; column < code.ltColumns(); column++) {
            open[column] = true;
            for (int entry = rowsOfColumns.start(column); entry < rowsOfColumns.end(column); entry++) {
                degrees[rowsOfColumns.column(entry)]++;
            }
        }
        for (int column = code.ltColumns(); column < code.columns(); column++) {
            markInactive(column);
        }
        for (int row = 0; row < matrix.rows(); row++) {
            noteDegree(row);
        }
    }

    private void step() {
        if (ready == 0) {
            int column = columnToInactivate();
            markInactive(column);
            close(column);
            return;
        }
        int row = readyRows[--ready];
        if (degrees[row] == 1) {
            int column = matrix.column(openEntry(matrix.start(row)));
            isPivotRow[row] = true;
            pivotRows[pivots] = row;
            pivotColumns[pivots++] = column;
            close(column);
        }
    }

    private void markInactive(int column) {
        isInactive[column] = true;
        inactiveColumns[inactives++] = column;
    }

    private void close(int column) {
        open[column] = false;
        for (int entry = rowsOfColumns.start(column); entry < rowsOfColumns.end(column); entry++) {
            int row = rowsOfColumns.column(entry);
            degrees[row]--;
            noteDegree(row);
        }
    }

    private void noteDegree(int row) {
        if (degrees[row] == 1) {
            readyRows[ready++] = row;
        } else if (degrees[row] == 2) {
            int first = openEntry(matrix.start(row));
            components.connect(matrix.column(first), matrix.column(openEntry(first + 1)));
        }
    }

    /** When no row is ready, each component is wholly open or wholly closed, so one column tells which. */
    private int columnToInactivate() {
        for (int column = components.pollLargest(); column != Components.NONE; column = components.pollLargest()) {
            if (open[column]) {
                return column;
            }
        }
        return matrix.column(openEntry(matrix.start(rowOfLeastDegree())));
    }

    /** Some row has an open column, since every LT column is in an LDPC relation. */
    private int rowOfLeastDegree() {
        int best = 0;
        for (int row = 1; row < degrees.length; row++) {
            if (degrees[row] > 0 && (degrees[best] == 0 || degrees[row] < degrees[best])) {
                best = row;
            }
        }
        return best;
    }

    private int openEntry(int from) {
        int entry = from;
        while (!open[matrix.column(entry)]) {
            entry++;
        }
        return entry;
    }
}
