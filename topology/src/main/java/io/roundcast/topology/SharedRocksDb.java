package io.roundcast.topology;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apache.kafka.streams.state.RocksDBConfigSetter;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.Cache;
import org.rocksdb.LRUCache;
import org.rocksdb.NativeLibraryLoader;
import org.rocksdb.Options;
import org.rocksdb.WriteBufferManager;

/** Holds all RocksDB stores of the process to one bounded cache, where each would otherwise take about 100 MB. */
public final class SharedRocksDb implements RocksDBConfigSetter {
    private static final long CACHE_BYTES = 96L << 20;
    private static final long WRITE_BUFFERS_BYTES = 48L << 20;
    private static final long WRITE_BUFFER_BYTES = 8L << 20;

    /** Made on first use, after the native library is loaded, and kept for the life of the process. */
    private static final class Memory {
        static final Cache CACHE = new LRUCache(CACHE_BYTES);
        static final WriteBufferManager WRITE_BUFFERS = new WriteBufferManager(WRITE_BUFFERS_BYTES, CACHE);
    }

    /** Unpacks the native library under a fixed name, so that crashes leave no copies in the temporary folder. */
    static void loadLibrary(Path folder) throws IOException {
        NativeLibraryLoader.getInstance()
                .loadLibrary(Files.createDirectories(folder.resolve("native"))
                        .toAbsolutePath()
                        .toString());
    }

    @Override
    public void setConfig(String storeName, Options options, Map<String, Object> configs) {
        BlockBasedTableConfig table = (BlockBasedTableConfig) options.tableFormatConfig();
        table.setBlockCache(Memory.CACHE);
        table.setCacheIndexAndFilterBlocks(true);
        options.setTableFormatConfig(table);
        options.setWriteBufferManager(Memory.WRITE_BUFFERS);
        options.setWriteBufferSize(WRITE_BUFFER_BYTES);
        options.setKeepLogFileNum(2);
    }

    @Override
    public void close(String storeName, Options options) {
        // The cache outlives every store.
    }
}
