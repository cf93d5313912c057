package qfq.web;

import jakarta.json.Json;
import jakarta.json.JsonObjectBuilder;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import qfq.form.importing.ImportPreview;
import qfq.form.importing.ImportResult;
import qfq.text.TextEncoding;

/** The preview of an import for {@code import.js}. {@code globals.d.ts} describes its shape. */
final class ImportPreviewJson {
  private ImportPreviewJson() {}

  static JsonObjectBuilder of(ImportPreview preview) {
    ImportResult result = preview.result();
    Map<String, Object> json =
        new HashMap<>(
            Map.of(
                "parts", each(preview.parts(), ImportPreviewJson::part),
                "problem", preview.problem(),
                "badCells", each(preview.badCells(), ImportPreviewJson::badCell),
                "badCount", preview.badCount(),
                "counts", List.of(result.added(), result.changed(), result.skipped())));
    preview.dateOrder().ifPresent(order -> json.put("dateOrder", order));
    preview.encoding().ifPresent(encoding -> json.put("encoding", encoding(encoding)));
    return Json.createObjectBuilder(json);
  }

  private static Map<String, Object> encoding(TextEncoding encoding) {
    return Map.of(
        "name", encoding.charset().name(),
        "certain", encoding.isCertain(),
        "offered", each(TextEncoding.offered(), Charset::name));
  }

  private static Map<String, Object> part(ImportPreview.Part part) {
    return Map.of(
        "sheets", each(part.sheets(), ImportPreviewJson::sheet),
        "sheet", part.sheet(),
        "headingRow", part.headingRow(),
        "topRows", byNumber(part.topRows()),
        "targets", part.targets(),
        "columns", each(part.columns(), ImportPreviewJson::column),
        "firstRows", each(part.firstRows(), ImportPreviewJson::row),
        "rowCount", part.rowCount(),
        "notes", each(part.notes(), ImportPreviewJson::note));
  }

  private static Map<String, Object> sheet(ImportPreview.Sheet sheet) {
    return Map.of("index", sheet.index(), "name", sheet.name(), "hidden", sheet.hidden());
  }

  private static Map<String, Object> column(ImportPreview.SheetColumn column) {
    return Map.of(
        "number", column.number(),
        "letters", column.letters(),
        "heading", column.heading(),
        "target", column.target(),
        "leftOut", column.leftOut());
  }

  private static Map<String, Object> row(ImportPreview.Row row) {
    return Map.of("number", row.number(), "values", byNumber(row.values()));
  }

  private static Map<String, Object> note(ImportPreview.Note note) {
    return Map.of(
        "kind",
        note.kind().name(),
        "row",
        note.row(),
        "text",
        note.text(),
        "warns",
        note.isWarning());
  }

  private static Map<String, Object> badCell(ImportPreview.BadCell cell) {
    return Map.of(
        "part", cell.region(), "row", cell.row(), "column", cell.column(), "text", cell.toString());
  }

  private static Map<String, Object> byNumber(Map<Integer, String> texts) {
    Map<String, Object> json = new HashMap<>();
    texts.forEach((number, text) -> json.put(number.toString(), text));
    return json;
  }

  private static <T, R> List<R> each(List<T> items, Function<T, R> json) {
    return items.stream().map(json).toList();
  }
}
