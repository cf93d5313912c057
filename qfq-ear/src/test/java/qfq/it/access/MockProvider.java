package qfq.it.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import com.nimbusds.jose.util.JSONObjectUtils;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.PlainJWT;
import com.nimbusds.jwt.SignedJWT;
import com.nimbusds.oauth2.sdk.pkce.CodeChallenge;
import com.nimbusds.oauth2.sdk.pkce.CodeChallengeMethod;
import com.nimbusds.oauth2.sdk.pkce.CodeVerifier;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Instant;
import java.util.Base64;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import qfq.text.Urls;

/** An identity provider on loopback that signs in whomever the test names, and errs on request. */
final class MockProvider implements AutoCloseable {
  static final String SECRET = "mock-client-secret";

  /** What is wrong with the next answer. */
  enum Fault {
    NONE,
    SIGNATURE,
    UNSIGNED,
    AUDIENCE,
    ISSUER,
    NONCE,
    EXPIRED,
    USER_INFO
  }

  private final HttpServer server =
      HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
  private final RSAKey key = newKey();
  private final Map<String, Map<String, String>> requestByCode = new ConcurrentHashMap<>();
  private volatile Map<String, Object> person = Map.of();
  private volatile List<String> graphGroups;
  private volatile Fault fault = Fault.NONE;

  MockProvider() throws IOException {
    server.createContext(
        "/.well-known/openid-configuration",
        http ->
            json(
                http,
                200,
                Map.of(
                    "issuer",
                    issuer(),
                    "authorization_endpoint",
                    issuer() + "/authorize",
                    "token_endpoint",
                    issuer() + "/token",
                    "userinfo_endpoint",
                    issuer() + "/user",
                    "jwks_uri",
                    issuer() + "/keys",
                    "subject_types_supported",
                    List.of("public"),
                    "response_types_supported",
                    List.of("code"),
                    "id_token_signing_alg_values_supported",
                    List.of("RS256"))));
    server.createContext("/keys", http -> json(http, 200, new JWKSet(key).toJSONObject()));
    server.createContext(
        "/user",
        http -> json(http, 200, fault == Fault.USER_INFO ? Map.of("sub", "someone else") : person));
    server.createContext("/authorize", this::authorize);
    server.createContext("/token", this::token);
    server.createContext("/v1.0/me/getMemberObjects", this::memberObjects);
    server.start();
  }

  String issuer() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  void vouchFor(Map<String, Object> claims, Fault withFault) {
    person = claims;
    fault = withFault;
  }

  /** What Microsoft Graph lists for the person; null to have it refuse. */
  void listInGraph(List<String> groupIds) {
    graphGroups = groupIds;
  }

  @Override
  public void close() {
    server.stop(0);
  }

  private void memberObjects(HttpExchange http) throws IOException {
    boolean allowed =
        graphGroups != null
            && http.getRequestMethod().equals("POST")
            && "Bearer mock-access".equals(http.getRequestHeaders().getFirst("Authorization"));
    json(http, allowed ? 200 : 403, allowed ? Map.of("value", graphGroups) : Map.of());
  }

  private void authorize(HttpExchange http) throws IOException {
    Map<String, String> request = Urls.parameters(http.getRequestURI().getRawQuery());
    String code = UUID.randomUUID() + "-" + UUID.randomUUID();
    requestByCode.put(code, request);
    http.getResponseHeaders()
        .add(
            "Location",
            request.get("redirect_uri") + "?code=" + code + "&state=" + request.get("state"));
    http.sendResponseHeaders(302, -1);
    http.close();
  }

  private void token(HttpExchange http) throws IOException {
    Map<String, String> sent =
        Urls.parameters(new String(http.getRequestBody().readAllBytes(), UTF_8));
    Map<String, String> request = requestByCode.remove(sent.get("code"));
    String basic = "Basic " + Base64.getEncoder().encodeToString(("qfq:" + SECRET).getBytes(UTF_8));
    String challenge =
        CodeChallenge.compute(CodeChallengeMethod.S256, new CodeVerifier(sent.get("code_verifier")))
            .getValue();
    if (request == null
        || !basic.equals(http.getRequestHeaders().getFirst("Authorization"))
        || !challenge.equals(request.get("code_challenge"))) {
      json(http, 400, Map.of("error", "invalid_grant"));
    } else {
      json(
          http,
          200,
          Map.of(
              "token_type",
              "Bearer",
              "access_token",
              "mock-access",
              "id_token",
              idToken(request.get("nonce"))));
    }
  }

  private String idToken(String nonce) {
    Instant issued = Instant.now().minusSeconds(fault == Fault.EXPIRED ? 3600 : 0);
    JWTClaimsSet claims =
        new JWTClaimsSet.Builder()
            .issuer(fault == Fault.ISSUER ? issuer() + "/other" : issuer())
            .subject((String) person.get("sub"))
            .audience(fault == Fault.AUDIENCE ? "other" : "qfq")
            .claim("nonce", fault == Fault.NONCE ? "other" : nonce)
            .issueTime(Date.from(issued))
            .expirationTime(Date.from(issued.plusSeconds(300)))
            .build();
    try {
      SignedJWT token =
          new SignedJWT(
              new JWSHeader.Builder(JWSAlgorithm.RS256).keyID(key.getKeyID()).build(), claims);
      token.sign(new RSASSASigner(fault == Fault.SIGNATURE ? newKey() : key));
      return fault == Fault.UNSIGNED ? new PlainJWT(claims).serialize() : token.serialize();
    } catch (JOSEException e) {
      throw new IllegalStateException(e);
    }
  }

  private static RSAKey newKey() {
    try {
      return new RSAKeyGenerator(2048).keyID("one").generate();
    } catch (JOSEException e) {
      throw new IllegalStateException(e);
    }
  }

  private static void json(HttpExchange http, int status, Map<String, ?> content)
      throws IOException {
    byte[] body = JSONObjectUtils.toJSONString(content).getBytes(UTF_8);
    http.getResponseHeaders().add("Content-Type", "application/json");
    http.sendResponseHeaders(status, body.length);
    http.getResponseBody().write(body);
    http.close();
  }
}
