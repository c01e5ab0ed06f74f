package io.roundcast.cli.service;

import io.roundcast.cli.config.ExportSettings;
import io.roundcast.connectors.export.ExportFolder;
import io.roundcast.topology.carousel.Area;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** Keeps the export folder current. A round writes what has changed, and looks after one more area's files in turn. */
final class ExportRounds implements Runnable {
    private final Board board;
    private final ExportSettings settings;
    private final ExportFolder folder;
    private final Map<String, Long> cycleVersions = new HashMap<>();
    private final Map<String, Long> listVersions = new HashMap<>();
    private int turn;

    ExportRounds(Board board, ExportSettings settings, ExportFolder folder) {
        this.board = board;
        this.settings = settings;
        this.folder = folder;
    }

    @Override
    public void run() {
        turn = (turn + 1) % board.areas().size();
        cycleVersions.remove(board.areas().get(turn).name());
        listVersions.remove(board.areas().get(turn).name());
        for (Area area : board.areas()) {
            String name = area.name();
            board.summary(name)
                    .filter(cycle -> isNew(cycleVersions, name, cycle.version()))
                    .flatMap(unused -> board.cycle(name))
                    .ifPresent(cycle -> folder.keep(cycle, settings.exportsOf(area)));
            board.plans()
                    .cacheLists(name)
                    .filter(lists -> isNew(listVersions, name, lists.version()))
                    .ifPresent(lists -> folder.keep(lists, settings.baseUrlOf(area)));
        }
    }

    private static boolean isNew(Map<String, Long> seen, String area, long version) {
        return !Objects.equals(seen.put(area, version), version);
    }
}
