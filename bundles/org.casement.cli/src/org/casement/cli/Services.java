package org.casement.cli;

import java.util.function.Supplier;
import org.casement.room.Rooms;
import org.casement.room.Sources;
import org.casement.storage.Settings;

/** What commands work with. Each is started only when a command asks for it. */
record Services(Supplier<Rooms> rooms, Supplier<Sources> sources, Supplier<Settings> settings) {}
