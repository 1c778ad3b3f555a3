package org.epibrote.internal.graph;

import java.util.List;
import org.epibrote.internal.setting.Setting;
import org.epibrote.internal.setting.Settings;
import org.jspecify.annotations.Nullable;

/**
 * What a user says about a network's file. A text or a list is empty where they are silent.
 *
 * @param by the column whose every value gets a network of its own
 * @param columns two people and perhaps a weight, or a person and the columns that name a group
 */
public record ReadOptions(
    @Nullable RowKind layout, String by, List<String> columns, String sheet, boolean weighted) {
  public static final Setting<RowKind> AS = new Setting<>("as");
  public static final Setting<String> BY = new Setting<>("by", "");
  public static final Setting<List<String>> COLUMNS = new Setting<>("columns", List.of());
  public static final Setting<String> SHEET = new Setting<>("sheet", "");
  public static final Setting<Boolean> WEIGHTED = new Setting<>("weighted", false);

  public static final ReadOptions NONE = of(Settings.NONE);

  public static ReadOptions of(Settings request) {
    return new ReadOptions(
        request.orNull(AS),
        request.get(BY),
        request.get(COLUMNS),
        request.get(SHEET),
        request.get(WEIGHTED));
  }

  boolean namesColumns() {
    return !by.isEmpty() || !columns.isEmpty();
  }

  boolean wantsGroups() {
    return layout != null && layout.hasGroups();
  }
}
