package qfq.template.sql;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import qfq.error.DefinitionException;
import qfq.error.Position;
import qfq.sql.Sql;

/** An author's statement with holes for its variables, analysed once. Threads may share it. */
public final class SqlPlan {
  private static final Set<String> LEAVES_NO_STATE =
      SelectItem.words("SELECT WITH ( SHOW DESCRIBE DESC EXPLAIN INSERT UPDATE DELETE REPLACE");
  private static final Set<String> MAY_BE_COMPOUND =
      Set.of("CREATE", "ALTER", "BEGIN", "IF", "FOR", "WHILE");

  private static final Set<String> AFTER_LIMIT =
      SelectItem.words("LIMIT OFFSET FETCH FOR LOCK PROCEDURE ;");

  private static final Set<String> MERGES_ROWS = SelectItem.words("GROUP UNION EXCEPT INTERSECT");

  private final String skeleton;
  private final int[] holeOffsets;
  private final List<Slot> slots;
  private final ResultLayout layout;
  private final BitSet selectListHoles = new BitSet();
  private final Sql.Effect effect;
  private final boolean setsUserVariables;
  private final SqlToken keyword;
  private final boolean takesLimit;
  private final String onlyTable;
  // A statement nearly always gets values of the same shapes as the time before.
  private volatile @Nullable Marking latestMarking;

  /** Analyses the texts, between each two of which a variable stands. */
  public SqlPlan(List<String> texts, Position position) {
    String joined = String.join(String.valueOf(SqlLexer.HOLE), texts);
    holeOffsets = new int[texts.size() - 1];
    BitSet holes = new BitSet();
    for (int i = 0; i < holeOffsets.length; i++) {
      holeOffsets[i] = (i == 0 ? 0 : holeOffsets[i - 1] + 1) + texts.get(i).length();
      holes.set(holeOffsets[i]);
    }
    SqlLexer lexer = new SqlLexer(joined, holes, position);
    skeleton = lexer.text();
    TokenRange statement = TokenRange.of(lexer.tokens(), position);
    requireOneStatement(statement, position);
    slots = List.copyOf(lexer.slots());
    layout = new ResultLayout(statement);
    layout.sources().forEach(source -> noteSelectListHoles(source.item().expression()));
    effect = effectOf(statement);
    keyword = statement.get(0);
    takesLimit = layout.isKnown() && !keyword.is("(") && !statement.contains(AFTER_LIMIT);
    onlyTable =
        keyword.is("SELECT") && !statement.contains(MERGES_ROWS) ? onlyTableOf(statement) : "";
    setsUserVariables =
        effect != Sql.Effect.NONE
            && (!layout.isKnown() || statement.all().anyMatch(token -> token.is(":=")));
  }

  /** Whether the variable stands outside quotes and comments. */
  public boolean isBare(int hole) {
    return slots.get(hole) == Slot.BARE;
  }

  /** Whether the value names or adds columns, so that it needs a plan with the value in place. */
  public boolean changesColumns(int hole, Argument argument) {
    return selectListHoles.get(hole)
        && argument.standsBare()
        && argument
            .value()
            .text()
            .chars()
            .anyMatch(c -> c == ',' || c == '`' || c == '_' || Character.isLetter(c));
  }

  /**
   * Puts the values in.
   *
   * @param taintedVariables whether the session's user variables may hold the browser's markup
   */
  public BoundSql bind(
      List<Argument> arguments,
      boolean taintedVariables,
      ArgumentColumns columns,
      StoredText mode) {
    List<Argument.Shape> shapes = new ArrayList<>(arguments.size());
    arguments.forEach(argument -> shapes.add(argument.shape()));
    BitSet unquoted = new BitSet();
    for (int hole = 0; mode != StoredText.COMPUTED_IS_MARKUP && hole < shapes.size(); hole++) {
      unquoted.set(hole, isBare(hole) && arguments.get(hole).standsBare());
    }
    Marking.Situation situation =
        new Marking.Situation(shapes, taintedVariables, columns, mode, unquoted);
    Marking marking = latestMarking;
    if (marking == null || !marking.isFor(situation)) {
      marking = new Marking(this, situation);
      latestMarking = marking;
    }
    return new BoundSql(this, arguments, marking);
  }

  /** The texts around the variables as they are sent, which is without no-break spaces. */
  public List<String> texts() {
    return IntStream.rangeClosed(0, holeOffsets.length)
        .mapToObj(
            i ->
                skeleton.substring(
                    i == 0 ? 0 : holeOffsets[i - 1] + 1,
                    i == holeOffsets.length ? skeleton.length() : holeOffsets[i]))
        .toList();
  }

  /** The columns that print a table's text as markup, unless {@code strictStoredText} is on. */
  public List<MixedColumn> mixedColumns() {
    return MixedColumn.of(this);
  }

  public Sql.Effect effect() {
    return effect;
  }

  /** Whether a LIMIT can be appended. */
  public boolean takesLimit() {
    return takesLimit;
  }

  /** Whether it selects rows of this table, and joins no other to them. */
  public boolean selectsFromOnly(String table) {
    return onlyTable.equals(table);
  }

  public boolean inserts() {
    return keyword.is("INSERT") || keyword.is("REPLACE");
  }

  String skeleton() {
    return skeleton;
  }

  int offsetOf(int hole) {
    return holeOffsets[hole];
  }

  Slot slot(int hole) {
    return slots.get(hole);
  }

  ResultLayout layout() {
    return layout;
  }

  boolean setsUserVariables() {
    return setsUserVariables;
  }

  boolean isCall() {
    return keyword.is("CALL");
  }

  private void noteSelectListHoles(TokenRange expression) {
    for (int i = 0; i < expression.size(); i = expression.after(i)) {
      if (expression.get(i).type() == SqlToken.Type.HOLE) {
        selectListHoles.set(expression.get(i).firstHole());
      }
    }
    if (expression.closesAtEnd(0, "(")) {
      noteSelectListHoles(expression.inside(0));
    }
  }

  /** The table of {@code FROM table [AS] [alias] WHERE}; otherwise empty. */
  private static String onlyTableOf(TokenRange query) {
    TokenRange from = query.range(query.find(Set.of("FROM")) + 1, query.find(Set.of("WHERE")));
    boolean alone =
        from.size() == 1 || from.size() == 2 || (from.size() == 3 && from.get(1).is("AS"));
    return alone && from.all().allMatch(token -> token.isName() && !token.hasHoles())
        ? from.get(0).text()
        : "";
  }

  private static void requireOneStatement(TokenRange statement, Position position) {
    if (statement.isEmpty()) {
      throw new DefinitionException(position, "the SQL statement is empty.");
    }
    if (!statement.get(0).isAny(MAY_BE_COMPOUND)
        && statement.find(Set.of(";")) < statement.size() - 1) {
      throw new DefinitionException(
          position, "there is more than one SQL statement. Give each one a place of its own.");
    }
  }

  private static Sql.Effect effectOf(TokenRange statement) {
    SqlToken first = statement.get(0);
    boolean touchesSession =
        statement
            .all()
            .anyMatch(token -> token.type() == SqlToken.Type.USER_VARIABLE || token.is("GET_LOCK"));
    return touchesSession || !first.isAny(LEAVES_NO_STATE)
        ? Sql.Effect.LEAVES_STATE
        : Sql.Effect.NONE;
  }
}
