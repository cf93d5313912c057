package qfq.template.sql;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** Copies parts of a statement, for the database to evaluate them a second time. */
final class SqlCopy {
  /** Stands before and after the number of a variable in a copy. */
  static final char HOLE = '\uFFFF';

  // Whatever else stands before a parenthesis may be a stored function, which may change things.
  private static final Set<String> HARMLESS =
      SelectItem.words(
          """
          AGAINST ALL AND ANY AS BETWEEN BINARY BY CASE CHAR DECIMAL DISTINCT DIV ELSE EXCEPT EXISTS FROM \
          HAVING IN INDEX INTERSECT INTERVAL JOIN KEY LIKE MATCH MOD NOT ON OR OVER REGEXP RLIKE ROW SELECT \
          SOME THEN UNION USING VARCHAR WHEN WHERE XOR \
          AVG BIT_AND BIT_OR COUNT GROUP_CONCAT JSON_ARRAYAGG JSON_OBJECTAGG MAX MIN STD STDDEV SUM VARIANCE \
          DENSE_RANK FIRST_VALUE LAG LAST_VALUE LEAD NTH_VALUE NTILE RANK ROW_NUMBER \
          CAST COALESCE CONVERT ELT FIELD GREATEST IF IFNULL ISNULL LEAST NULLIF NVL NVL2 \
          ABS CEIL CEILING CONV CRC32 EXP FLOOR FORMAT LN LOG LOG10 PI POW POWER ROUND SIGN SQRT TRUNCATE \
          ASCII BIN CHAR_LENGTH CHARACTER_LENGTH CHR CONCAT CONCAT_WS EXPORT_SET EXTRACTVALUE FIND_IN_SET \
          FROM_BASE64 HEX INET6_NTOA INET_NTOA INSERT INSTR LCASE LEFT LENGTH LOCATE LOWER LPAD LTRIM MAKE_SET \
          MD5 MID OCTET_LENGTH ORD POSITION QUOTE REGEXP_INSTR REGEXP_REPLACE REGEXP_SUBSTR REPEAT REPLACE \
          REVERSE RIGHT RPAD RTRIM SFORMAT SHA1 SHA2 SOUNDEX SPACE STRCMP SUBSTR SUBSTRING SUBSTRING_INDEX \
          TO_BASE64 TO_CHAR TRIM UCASE UNHEX UPPER \
          ADDDATE ADDTIME CONVERT_TZ CURDATE CURRENT_DATE CURRENT_TIMESTAMP CURTIME DATE DATE_ADD DATE_FORMAT \
          DATE_SUB DATEDIFF DAY DAYNAME DAYOFMONTH DAYOFWEEK DAYOFYEAR EXTRACT FROM_DAYS FROM_UNIXTIME HOUR \
          LAST_DAY MAKEDATE MAKETIME MINUTE MONTH MONTHNAME NOW QUARTER SEC_TO_TIME SECOND STR_TO_DATE SUBDATE \
          SUBTIME TIME TIME_FORMAT TIME_TO_SEC TIMEDIFF TIMESTAMP TIMESTAMPADD TIMESTAMPDIFF TO_DAYS \
          UNIX_TIMESTAMP UTC_DATE UTC_TIMESTAMP WEEK WEEKDAY WEEKOFYEAR YEAR YEARWEEK \
          JSON_ARRAY JSON_CONTAINS JSON_EXISTS JSON_EXTRACT JSON_KEYS JSON_LENGTH JSON_OBJECT JSON_QUERY \
          JSON_QUOTE JSON_SEARCH JSON_TYPE JSON_UNQUOTE JSON_VALID JSON_VALUE DATABASE \
          QBAR QCC QDATE_FORMAT QENT_DECODE QENT_DQUOTE QENT_ENCODE QENT_SQUOTE QESC_DQUOTE QESC_SQUOTE \
          QIFEMPTY QIFPREPEND QLEFT QMORE QNBSP QNL2BR QRIGHT QSLUGIFY STRIP_TAGS""");

  private final String skeleton;
  private final int[] holeOffsets;
  private final boolean assigns;

  SqlCopy(SqlPlan plan, int holes) {
    skeleton = plan.skeleton();
    assigns = plan.setsUserVariables();
    holeOffsets = new int[holes];
    Arrays.setAll(holeOffsets, plan::offsetOf);
  }

  /** Whether evaluating the expression again changes nothing, and gives the same. */
  boolean isRepeatable(TokenRange expression) {
    for (int i = 0; i < expression.size(); i++) {
      SqlToken token = expression.get(i);
      boolean afterDot = i > 0 && expression.get(i - 1).is(".");
      boolean called = i + 1 < expression.size() && expression.get(i + 1).is("(");
      boolean callsUnknown =
          called && token.type() != SqlToken.Type.SYMBOL && (afterDot || !token.isAny(HARMLESS));
      boolean nextValue = token.is("NEXTVAL") || (token.is("FOR") && !afterDot);
      if (callsUnknown || nextValue || (assigns && token.type() == SqlToken.Type.USER_VARIABLE)) {
        return false;
      }
    }
    return true;
  }

  String of(TokenRange range) {
    return with(range, List.of(), TextExpression::recipe);
  }

  /** The range without its comments, and with other SQL in place of each of the parts. */
  String with(TokenRange range, List<TextExpression> parts, Function<TextExpression, String> sql) {
    StringBuilder copy = new StringBuilder();
    int part = 0;
    for (int i = 0; i < range.size(); i++) {
      SqlToken token = range.get(i);
      copy.append(i > 0 && range.get(i - 1).end() < token.start() ? " " : "");
      if (part < parts.size() && token.start() == parts.get(part).source().get(0).start()) {
        copy.append(' ').append(sql.apply(parts.get(part))).append(' ');
        i += parts.get(part++).source().size() - 1;
        continue;
      }
      int copied = token.start();
      for (int hole = token.firstHole(); hole < token.endHole(); hole++) {
        copy.append(skeleton, copied, holeOffsets[hole]).append(HOLE).append(hole).append(HOLE);
        copied = holeOffsets[hole] + 1;
      }
      copy.append(skeleton, copied, token.end());
    }
    return copy.toString();
  }

  /** The texts of a string around its variables, as MariaDB reads them. */
  List<String> texts(SqlToken string) {
    List<String> texts = new ArrayList<>();
    char quote = skeleton.charAt(string.start());
    int from = string.start() + 1;
    for (int hole = string.firstHole(); hole < string.endHole(); hole++) {
      texts.add(unescaped(skeleton.substring(from, holeOffsets[hole]), quote));
      from = holeOffsets[hole] + 1;
    }
    texts.add(unescaped(skeleton.substring(from, string.end() - 1), quote));
    return texts;
  }

  private static String unescaped(String written, char quote) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < written.length(); i++) {
      char c = written.charAt(i);
      if (c == '\\' && i + 1 < written.length()) {
        c = written.charAt(++i);
        int known = "0bnrtZ".indexOf(c);
        text.append(c == '%' || c == '_' ? "\\" : "");
        text.append(known < 0 ? c : "\0\b\n\r\t\u001a".charAt(known));
      } else {
        text.append(c);
        i += c == quote ? 1 : 0;
      }
    }
    return text.toString();
  }
}
