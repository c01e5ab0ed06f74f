package io.roundcast.connectors.raptorq;

import java.util.Arrays;

/** A matrix of zeros and ones in compressed rows: it lists the columns of the ones, row after row. */
final class SparseMatrix {
    /** Where each row starts in {@code columns}, and at last where the last row ends. */
    private final int[] starts;

    private final int[] columns;

    private SparseMatrix(int[] starts, int[] columns) {
        this.starts = starts;
        this.columns = columns;
    }

    /**
     * The binary equations of a block. First comes a row for each given symbol, in the given order. The rows after those
     * add up to zero: they are the padding symbols and the LDPC relations.
     */
    static SparseMatrix equations(CodeParameters code, int[] symbolIds) {
        int encodingRows = symbolIds.length + code.paddingSymbols();
        int[] starts = new int[encodingRows + code.ldpcRows() + 1];
        SparseMatrix ldpc = ldpcByColumn(code).transpose(code.ldpcRows());
        // An encoding row has about 7 columns on average.
        int[] columns = new int[8 * encodingRows + ldpc.columns.length + EncodingRow.MAX_COLUMNS];
        for (int row = 0; row < encodingRows; row++) {
            if (starts[row] + EncodingRow.MAX_COLUMNS + ldpc.columns.length > columns.length) {
                columns = Arrays.copyOf(columns, 2 * columns.length);
            }
            int internalId = row < symbolIds.length
                    ? code.internalId(symbolIds[row])
                    : code.sourceSymbols() + row - symbolIds.length;
            starts[row + 1] = EncodingRow.write(code, internalId, columns, starts[row]);
        }
        System.arraycopy(ldpc.columns, 0, columns, starts[encodingRows], ldpc.columns.length);
        for (int row = 1; row <= code.ldpcRows(); row++) {
            starts[encodingRows + row] = starts[encodingRows] + ldpc.starts[row];
        }
        return new SparseMatrix(starts, columns);
    }

    /** The transpose of the LDPC relations, since RFC 6330, section 5.3.3.3, gives the relations of each column. */
    private static SparseMatrix ldpcByColumn(CodeParameters code) {
        int relations = code.ldpcRows();
        int firstLdpcColumn = code.ltColumns() - relations;
        int piColumns = code.piColumns();
        int[] starts = new int[code.columns() + 1];
        int[] entries = new int[3 * code.ltColumns()];
        int end = 0;
        for (int column = 0; column < code.columns(); column++) {
            if (column < firstLdpcColumn) {
                int step = 1 + column / relations;
                for (int i = 0; i < 3; i++) {
                    entries[end++] = (column + i * step) % relations;
                }
            } else if (column < code.ltColumns()) {
                entries[end++] = column - firstLdpcColumn;
            } else {
                // Relation i has the PI columns i and i + 1, modulo their number.
                int piColumn = column - code.ltColumns();
                for (int i = piColumn; i < relations; i += piColumns) {
                    entries[end++] = i;
                }
                for (int i = Math.floorMod(piColumn - 1, piColumns); i < relations; i += piColumns) {
                    entries[end++] = i;
                }
            }
            starts[column + 1] = end;
        }
        return new SparseMatrix(starts, entries);
    }

    /** Returns the transpose of the first {@code width} columns, by a counting sort. */
    SparseMatrix transpose(int width) {
        int[] newStarts = new int[width + 1];
        for (int entry = 0; entry < starts[rows()]; entry++) {
            if (columns[entry] < width) {
                newStarts[columns[entry] + 1]++;
            }
        }
        for (int column = 0; column < width; column++) {
            newStarts[column + 1] += newStarts[column];
        }
        int[] next = Arrays.copyOf(newStarts, width);
        int[] entries = new int[newStarts[width]];
        for (int row = 0; row < rows(); row++) {
            for (int entry = start(row); entry < end(row); entry++) {
                if (columns[entry] < width) {
                    entries[next[columns[entry]]++] = row;
                }
            }
        }
        return new SparseMatrix(newStarts, entries);
    }

    int rows() {
        return starts.length - 1;
    }

    /** The row's first entry. */
    int start(int row) {
        return starts[row];
    }

    /** The entry after the row's last. */
    int end(int row) {
        return starts[row + 1];
    }

    int column(int entry) {
        return columns[entry];
    }
}
