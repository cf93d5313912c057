package qfq.form.upload;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import qfq.config.Settings;
import qfq.file.DataFiles;
import qfq.file.FileChanges;
import qfq.file.MimeTypes;
import qfq.file.Permissions;
import qfq.file.Photo;
import qfq.file.UniqueNames;
import qfq.form.key.Keys;
import qfq.form.key.ParameterKey;
import qfq.template.Evaluator;

/** Where and how an upload element stores its files. */
public final class Placement {
  public static final List<ParameterKey> KEYS =
      ParameterKey.declare(
          """
      fileDestination: The path that the file gets at the save.
      fileReplace: With always, another file of that path is replaced. With number, the new one gets a number. Otherwise the save is refused.
      chmodFile: The octal mode of the new files; 600 by default.
      chmodDir: The octal mode of the new folders.
      autoOrient: Turns a photo as its EXIF data says.
      autoOrientMimeType: The types that are turned; image/jpeg,image/png,image/tiff by default.
      """);

  private final Keys keys;
  private final Permissions permissions;

  public Placement(Keys keys) {
    this.keys = keys;
    for (String key : List.of("chmodFile", "chmodDir")) {
      if (!keys.text(key).matches("(0?[0-7]{3})?")) {
        throw keys.mistake(key, "write three octal digits, such as 660.");
      }
    }
    if (!keys.text("fileReplace").matches("(always|number)?")) {
      throw keys.mistake("fileReplace", "write always or number.");
    }
    keys.template("fileDestination");
    permissions = new Permissions(keys.text("chmodFile"), keys.text("chmodDir"));
  }

  public boolean keepsFile() {
    return !keys.text("fileDestination").isEmpty();
  }

  public String destination(Evaluator evaluator) {
    String path = FileVariables.path(keys, "fileDestination", evaluator);
    if (keepsFile() && (path.isEmpty() || path.endsWith("/"))) {
      throw keys.mistake(
          "fileDestination", "\"" + path + "\" lacks the file's name. Add {{filename}}.");
    }
    return path;
  }

  /** With {@code fileReplace = number}, the first path of its kind that no file has. */
  public String vacant(String path, FileChanges changes) {
    if (!keys.text("fileReplace").equals("number")) {
      return path;
    }
    UniqueNames names = new UniqueNames();
    String candidate = names.take(path);
    while (changes.exists(candidate)) {
      candidate = names.take(path);
    }
    return candidate;
  }

  public Path putUpload(Path staged, String path, Settings settings, FileChanges changes) {
    List<String> types =
        List.of(keys.text("autoOrientMimeType", "image/jpeg,image/png,image/tiff").split(" *, *"));
    boolean turns =
        keys.isOn("autoOrient")
            && types.contains(MimeTypes.of(staged))
            && Photo.needsTurning(staged);
    return put(
        path,
        changes,
        turns ? Photo.upright(staged, settings)::writeTo : out -> Files.copy(staged, out));
  }

  Path put(String path, FileChanges changes, DataFiles.Content content) {
    return changes.put(path, keys.text("fileReplace").equals("always"), permissions, content);
  }
}
