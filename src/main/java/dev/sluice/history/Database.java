package dev.sluice.history;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.utils.Utils;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteException;
import org.sqlite.SQLiteJDBCLoader;

/** One connection to the SQLite file. Values reach SQL only as parameters. Not thread-safe. */
final class Database implements AutoCloseable {
    /** The stored format. A file of another version is deleted and rebuilt from the topics. */
    private static final int VERSION = 1;
    private static final String FILE = "history.db";
    private static final String UNPACK_FOLDER = "org.sqlite.tmpdir";
    private static final int BUSY_MILLIS = 2_000;
    private static final int WRITER_CACHE_KIB = 16_384;
    /** An entry's id is its time in milliseconds, followed by so many bits of a counter. */
    static final int COUNTER_BITS = 20;
    private static final Instant LAST_TIME = Instant.ofEpochMilli(Long.MAX_VALUE >> COUNTER_BITS);

    /**
     * Terms are random, so one index of them all would cost a page write for each entry. They are kept in blocks of
     * consecutive entries instead: writes go to the newest block alone, and a search probes each block.
     */
    private static final String SCHEMA = """
            CREATE TABLE series (id INTEGER PRIMARY KEY, kind TEXT, reason TEXT, chain TEXT, relay TEXT, bytes INTEGER);
            CREATE TABLE entries (id INTEGER PRIMARY KEY, series INTEGER, block INTEGER, body BLOB);
            CREATE INDEX entries_by_series ON entries (series);
            CREATE TABLE terms (block INTEGER, term INTEGER, entry INTEGER, PRIMARY KEY (block, term, entry)) WITHOUT ROWID;
            CREATE TABLE culprits (entry INTEGER, name TEXT, is_key INTEGER, series INTEGER,
                PRIMARY KEY (entry, name, is_key)) WITHOUT ROWID;
            CREATE TABLE counts (step INTEGER, second INTEGER, series INTEGER, latencies BLOB,
                PRIMARY KEY (step, second, series)) WITHOUT ROWID;
            CREATE TABLE lag (step INTEGER, second INTEGER, records INTEGER, PRIMARY KEY (step, second)) WITHOUT ROWID;
            CREATE TABLE offsets (topic TEXT, part INTEGER, topic_id TEXT, next INTEGER, PRIMARY KEY (topic, part)) WITHOUT ROWID;
            CREATE TABLE figures (name TEXT PRIMARY KEY, value INTEGER) WITHOUT ROWID;
            """;

    @FunctionalInterface
    interface RowReader {
        void read(ResultSet row) throws SQLException;
    }

    private static boolean libraryLoaded;

    private final Connection connection;
    private final Path folder;
    private final Map<String, PreparedStatement> statements = new HashMap<>();

    private Database(Path folder, SQLiteConfig config) throws SQLException {
        loadLibrary(folder);
        config.setBusyTimeout(BUSY_MILLIS);
        config.setGetGeneratedKeys(false);
        config.setTempStore(SQLiteConfig.TempStore.MEMORY);
        this.folder = folder;
        this.connection = config.createConnection("jdbc:sqlite:" + folder.resolve(FILE).toUri());
    }

    static Database forReading(Path folder) throws SQLException {
        var config = new SQLiteConfig();
        config.setReadOnly(true);
        return new Database(folder, config);
    }

    /** Creates the file if there is none. */
    static Database forWriting(Path folder) throws SQLException {
        var database = new Database(folder, new SQLiteConfig());
        try {
            database.prepareForWriting();
            return database;
        } catch (SQLException e) {
            database.close();
            throw e;
        }
    }

    private void prepareForWriting() throws SQLException {
        long version = number("PRAGMA user_version");
        if (version != 0 && version != VERSION) {
            throw damage("it has the format of another release");
        }
        // A power cut may undo the last commits. Their offsets go with them, so those records are read again.
        run("PRAGMA auto_vacuum = INCREMENTAL; PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL;"
                + " PRAGMA wal_autocheckpoint = 0; PRAGMA cache_size = -" + WRITER_CACHE_KIB);
        if (version == 0) {
            run("BEGIN; " + SCHEMA + " PRAGMA user_version = " + VERSION + "; COMMIT");
        }
    }

    /** In a hardened container, the temporary folder may be read-only or may forbid running code. */
    private static synchronized void loadLibrary(Path folder) throws SQLException {
        if (!libraryLoaded && System.getProperty(UNPACK_FOLDER) == null) {
            try {
                loadLibraryThrough(Path.of(System.getProperty("java.io.tmpdir")));
            } catch (SQLException _) {
                loadLibraryThrough(folder);
            }
        }
    }

    /** The driver deletes its unpacked library only at a normal exit, so it is unpacked to a folder that goes at once. */
    private static void loadLibraryThrough(Path parent) throws SQLException {
        try {
            Path scratch = Files.createTempDirectory(parent.toAbsolutePath(), "sluice-sqlite");
            System.setProperty(UNPACK_FOLDER, scratch.toString());
            try {
                libraryLoaded = SQLiteJDBCLoader.initialize();
            } finally {
                System.clearProperty(UNPACK_FOLDER);
                Utils.delete(scratch.toFile());
            }
        } catch (Exception e) {
            throw new SQLException("SQLite's library did not load: " + e.getMessage(), e);
        }
    }

    static SQLException damage(String what) {
        return new SQLiteException(what, SQLiteErrorCode.SQLITE_CORRUPT);
    }

    static boolean isDamage(Throwable fault) {
        return fault instanceof SQLiteException failure
                && (failure.getErrorCode() == SQLiteErrorCode.SQLITE_CORRUPT.code
                        || failure.getErrorCode() == SQLiteErrorCode.SQLITE_NOTADB.code);
    }

    /** No connection may be open. */
    static void delete(Path folder) throws IOException {
        for (String suffix : List.of("-wal", "-shm", "")) {
            Files.deleteIfExists(folder.resolve(FILE + suffix));
        }
    }

    /** The lowest id of an entry of that time. */
    static long idAt(Instant time) {
        if (time.isBefore(Instant.EPOCH)) {
            return 0;
        }
        return time.isAfter(LAST_TIME) ? Long.MAX_VALUE : time.toEpochMilli() << COUNTER_BITS;
    }

    long fileBytes() {
        return folder.resolve(FILE).toFile().length();
    }

    long logBytes() {
        return folder.resolve(FILE + "-wal").toFile().length();
    }

    long freeDiskBytes() {
        return folder.toFile().getUsableSpace();
    }

    /** Runs statements that have no parameters. */
    void run(String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.executeUpdate(sql);
        }
    }

    /** Returns the number of rows changed. */
    int update(String sql, Object... parameters) throws SQLException {
        return bound(sql, parameters).executeUpdate();
    }

    void query(String sql, RowReader reader, Object... parameters) throws SQLException {
        try (ResultSet rows = bound(sql, parameters).executeQuery()) {
            while (rows.next()) {
                reader.read(rows);
            }
        }
    }

    /** The first value of the result, or zero if there is none. */
    long number(String sql, Object... parameters) throws SQLException {
        try (ResultSet rows = bound(sql, parameters).executeQuery()) {
            return rows.next() ? rows.getLong(1) : 0;
        }
    }

    long figure(String name) throws SQLException {
        return number("SELECT value FROM figures WHERE name = ?", name);
    }

    void setFigure(String name, long value) throws SQLException {
        update("REPLACE INTO figures VALUES (?, ?)", name, value);
    }

    private PreparedStatement bound(String sql, Object[] parameters) throws SQLException {
        PreparedStatement statement = statements.get(sql);
        if (statement == null) {
            statement = connection.prepareStatement(sql);
            statements.put(sql, statement);
        }
        for (int i = 0; i < parameters.length; i++) {
            statement.setObject(i + 1, parameters[i]);
        }
        return statement;
    }

    /** Undoes what is not committed. */
    @Override
    public void close() throws SQLException {
        connection.close();
    }
}
