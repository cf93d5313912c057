package qfq.ldap;

import com.unboundid.ldap.sdk.Attribute;
import com.unboundid.ldap.sdk.DN;
import com.unboundid.ldap.sdk.Filter;
import com.unboundid.ldap.sdk.LDAPConnection;
import com.unboundid.ldap.sdk.LDAPConnectionOptions;
import com.unboundid.ldap.sdk.LDAPException;
import com.unboundid.ldap.sdk.LDAPSearchException;
import com.unboundid.ldap.sdk.LDAPURL;
import com.unboundid.ldap.sdk.ResultCode;
import com.unboundid.ldap.sdk.SearchRequest;
import com.unboundid.ldap.sdk.SearchResultEntry;
import com.unboundid.ldap.sdk.SearchScope;
import com.unboundid.ldap.sdk.extensions.StartTLSExtendedRequest;
import com.unboundid.util.ssl.HostNameSSLSocketVerifier;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import javax.net.SocketFactory;
import javax.net.ssl.SSLSocketFactory;
import qfq.config.Setting;
import qfq.config.Settings;
import qfq.error.DefinitionException;
import qfq.error.Position;
import qfq.error.Refusal;

/** An LDAP server. Each call has a connection of its own, and waits no longer than the limit. */
public final class Directory {
  public static final String BIND_NAME = "LDAP_1_RDN";

  private static final String BIND_PASSWORD = "LDAP_1_PASSWORD";

  private final LDAPURL url;
  private final int seconds;
  private final boolean usesCredentials;
  private final Settings settings;
  private final Position position;

  /** The server is {@code host}, {@code host:port}, or an {@code ldap} or {@code ldaps} URL. */
  public Directory(
      String server, int seconds, boolean usesCredentials, Settings settings, Position position) {
    try {
      this.url = new LDAPURL(server.contains("://") ? server : "ldap://" + server);
    } catch (LDAPException e) {
      throw new DefinitionException(
          position, "\"" + server + "\" is not the address of an LDAP server.", e);
    }
    if (!url.hostProvided()) {
      throw new DefinitionException(position, "the LDAP server has no host name.");
    }
    if (usesCredentials
        && (settings.find(BIND_NAME).isEmpty() || settings.find(BIND_PASSWORD).isEmpty())) {
      throw new DefinitionException(
          position,
          "binding needs both of the settings " + BIND_NAME + " and " + BIND_PASSWORD + ".");
    }
    this.seconds = seconds;
    this.usesCredentials = usesCredentials;
    this.settings = settings;
    this.position = position;
  }

  /** Up to that many entries at or below the base. */
  public List<DirectoryEntry> search(
      String base, String filter, List<String> attributes, int limit) {
    SearchRequest request = request(base, filter, attributes);
    request.setSizeLimit(limit);
    request.setTimeLimitSeconds(seconds);
    try (LDAPConnection connection = connect()) {
      if (usesCredentials) {
        connection.bind(
            settings.find(BIND_NAME).orElseThrow(), settings.find(BIND_PASSWORD).orElseThrow());
      }
      return entries(connection.search(request).getSearchEntries());
    } catch (LDAPException e) {
      if (e instanceof LDAPSearchException partial
          && e.getResultCode().equals(ResultCode.SIZE_LIMIT_EXCEEDED)) {
        return entries(partial.getSearchEntries());
      }
      if (e.getResultCode().equals(ResultCode.NO_SUCH_OBJECT)) {
        throw new DefinitionException(
            position, "the directory has no entry \"" + base + "\" to search in.", e);
      }
      if (e.getResultCode().equals(ResultCode.INVALID_CREDENTIALS)) {
        throw new DefinitionException(
            position,
            "the directory does not accept the credentials in "
                + BIND_NAME
                + " and "
                + BIND_PASSWORD
                + ".",
            e);
      }
      throw unavailable(e);
    }
  }

  /** Whether the password is that of the entry. An empty one would be an anonymous bind. */
  public boolean accepts(String dn, String password) {
    if (dn.isEmpty() || password.isEmpty()) {
      return false;
    }
    try (LDAPConnection connection = connect()) {
      connection.bind(dn, password);
      return true;
    } catch (LDAPException e) {
      if (Set.of(
              ResultCode.INVALID_CREDENTIALS,
              ResultCode.INAPPROPRIATE_AUTHENTICATION,
              ResultCode.CONSTRAINT_VIOLATION,
              // The answer of some servers for an account that is disabled.
              ResultCode.UNWILLING_TO_PERFORM)
          .contains(e.getResultCode())) {
        return false;
      }
      throw unavailable(e);
    }
  }

  private SearchRequest request(String base, String filter, List<String> attributes) {
    if (!DN.isValidDN(base)) {
      throw new DefinitionException(position, "\"" + base + "\" is not a DN.");
    }
    try {
      return new SearchRequest(
          base, SearchScope.SUB, Filter.create(filter), attributes.toArray(String[]::new));
    } catch (LDAPException e) {
      throw new DefinitionException(position, "not an LDAP filter: " + e.getMessage(), e);
    }
  }

  private LDAPConnection connect() throws LDAPException {
    LDAPConnectionOptions options = new LDAPConnectionOptions();
    options.setConnectTimeoutMillis(seconds * 1000);
    options.setResponseTimeoutMillis(seconds * 1000L);
    options.setUseSynchronousMode(true);
    options.setSSLSocketVerifier(new HostNameSSLSocketVerifier(true));
    boolean tls = url.getScheme().equals("ldaps");
    SocketFactory sockets = tls ? SSLSocketFactory.getDefault() : SocketFactory.getDefault();
    LDAPConnection connection =
        new LDAPConnection(
            new ImpatientSockets(sockets, seconds * 1000), options, url.getHost(), url.getPort());
    try {
      if (!tls && settings.isOn(Setting.LDAP_START_TLS)) {
        StartTLSExtendedRequest upgrade =
            new StartTLSExtendedRequest((SSLSocketFactory) SSLSocketFactory.getDefault());
        upgrade.setResponseTimeoutMillis(seconds * 1000L);
        if (!connection
            .processExtendedOperation(upgrade)
            .getResultCode()
            .equals(ResultCode.SUCCESS)) {
          throw new LDAPException(ResultCode.CONNECT_ERROR, "The server refused StartTLS.");
        }
      }
      return connection;
    } catch (LDAPException e) {
      connection.close();
      throw e;
    }
  }

  private static List<DirectoryEntry> entries(List<SearchResultEntry> found) {
    List<DirectoryEntry> entries = new ArrayList<>();
    for (SearchResultEntry entry : found) {
      Map<String, List<String>> attributes = new HashMap<>();
      for (Attribute attribute : entry.getAttributes()) {
        attributes.put(attribute.getName().toLowerCase(Locale.ROOT), valuesOf(attribute));
      }
      entries.add(new DirectoryEntry(entry.getDN(), attributes));
    }
    return entries;
  }

  /** Active Directory's id is 16 bytes, of which the first three fields are little-endian. */
  private static List<String> valuesOf(Attribute attribute) {
    if (!attribute.getBaseName().equalsIgnoreCase("objectGUID")
        || attribute.getValueByteArray().length != 16) {
      return List.of(attribute.getValues());
    }
    ByteBuffer bytes =
        ByteBuffer.wrap(attribute.getValueByteArray()).order(ByteOrder.LITTLE_ENDIAN);
    long high =
        (Integer.toUnsignedLong(bytes.getInt()) << 32)
            | (Short.toUnsignedLong(bytes.getShort()) << 16)
            | Short.toUnsignedLong(bytes.getShort());
    return List.of(new UUID(high, bytes.order(ByteOrder.BIG_ENDIAN).getLong()).toString());
  }

  private static Refusal unavailable(LDAPException cause) {
    return new Refusal(
        Refusal.Reason.UNAVAILABLE,
        "The directory is not available. Please try again in a moment.",
        cause);
  }
}
