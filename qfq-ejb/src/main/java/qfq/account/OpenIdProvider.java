package qfq.account;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.jwk.source.JWKSource;
import com.nimbusds.jose.jwk.source.JWKSourceBuilder;
import com.nimbusds.jose.proc.BadJOSEException;
import com.nimbusds.jose.proc.JWSVerificationKeySelector;
import com.nimbusds.jose.proc.SecurityContext;
import com.nimbusds.jose.util.DefaultResourceRetriever;
import com.nimbusds.oauth2.sdk.AuthorizationCode;
import com.nimbusds.oauth2.sdk.AuthorizationCodeGrant;
import com.nimbusds.oauth2.sdk.GeneralException;
import com.nimbusds.oauth2.sdk.ResponseType;
import com.nimbusds.oauth2.sdk.Scope;
import com.nimbusds.oauth2.sdk.TokenRequest;
import com.nimbusds.oauth2.sdk.TokenResponse;
import com.nimbusds.oauth2.sdk.auth.ClientAuthenticationMethod;
import com.nimbusds.oauth2.sdk.auth.ClientSecretBasic;
import com.nimbusds.oauth2.sdk.auth.ClientSecretPost;
import com.nimbusds.oauth2.sdk.auth.Secret;
import com.nimbusds.oauth2.sdk.http.HTTPRequest;
import com.nimbusds.oauth2.sdk.http.HTTPResponse;
import com.nimbusds.oauth2.sdk.id.ClientID;
import com.nimbusds.oauth2.sdk.id.Issuer;
import com.nimbusds.oauth2.sdk.id.State;
import com.nimbusds.oauth2.sdk.pkce.CodeChallengeMethod;
import com.nimbusds.oauth2.sdk.pkce.CodeVerifier;
import com.nimbusds.oauth2.sdk.token.AccessToken;
import com.nimbusds.oauth2.sdk.util.JSONObjectUtils;
import com.nimbusds.openid.connect.sdk.AuthenticationRequest;
import com.nimbusds.openid.connect.sdk.Nonce;
import com.nimbusds.openid.connect.sdk.OIDCTokenResponse;
import com.nimbusds.openid.connect.sdk.OIDCTokenResponseParser;
import com.nimbusds.openid.connect.sdk.UserInfoRequest;
import com.nimbusds.openid.connect.sdk.UserInfoResponse;
import com.nimbusds.openid.connect.sdk.claims.IDTokenClaimsSet;
import com.nimbusds.openid.connect.sdk.op.OIDCProviderMetadata;
import com.nimbusds.openid.connect.sdk.token.OIDCTokens;
import com.nimbusds.openid.connect.sdk.validators.IDTokenValidator;
import java.io.IOException;
import java.net.URI;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import qfq.config.Setting;
import qfq.config.Settings;

/** An identity provider, spoken to in the authorization code flow with PKCE. */
final class OpenIdProvider {
  private static final int WAIT_MILLIS = 10_000;
  private static final int KEY_SET_BYTES = 512 * 1024;

  private final Settings settings;
  private final ClientID client;
  private final OIDCProviderMetadata metadata;
  private final IDTokenValidator validator;

  /**
   * A code that was redeemed: the claims of the checked ID token, laid over those of the user info.
   */
  record Redeemed(OpenIdClaims claims, AccessToken access) {}

  /** Asks the issuer for its endpoints. */
  OpenIdProvider(Settings settings) throws IOException, GeneralException {
    this.settings = settings;
    client = new ClientID(settings.text(Setting.OIDC_CLIENT_ID));
    metadata =
        OIDCProviderMetadata.resolve(
            new Issuer(settings.text(Setting.OIDC_ISSUER)), WAIT_MILLIS, WAIT_MILLIS);
    JWKSource<SecurityContext> keys =
        JWKSourceBuilder.<SecurityContext>create(
                metadata.getJWKSetURI().toURL(),
                new DefaultResourceRetriever(WAIT_MILLIS, WAIT_MILLIS, KEY_SET_BYTES))
            .refreshAheadCache(false)
            .build();
    Set<JWSAlgorithm> asymmetric = new HashSet<>(JWSAlgorithm.Family.RSA);
    asymmetric.addAll(JWSAlgorithm.Family.EC);
    validator =
        new IDTokenValidator(
            metadata.getIssuer(), client, new JWSVerificationKeySelector<>(asymmetric, keys), null);
  }

  String signInUrl(OpenIdSignIn.Pending pending) {
    return new AuthenticationRequest.Builder(
            ResponseType.CODE,
            Scope.parse(settings.text(Setting.OIDC_SCOPE)),
            client,
            URI.create(pending.callback()))
        .endpointURI(metadata.getAuthorizationEndpointURI())
        .state(new State(pending.state()))
        .nonce(new Nonce(pending.nonce()))
        .codeChallenge(new CodeVerifier(pending.verifier()), CodeChallengeMethod.S256)
        .build()
        .toURI()
        .toString();
  }

  Redeemed redeem(String code, OpenIdSignIn.Pending pending)
      throws IOException, GeneralException, BadJOSEException, JOSEException {
    AuthorizationCodeGrant grant =
        new AuthorizationCodeGrant(
            new AuthorizationCode(code),
            URI.create(pending.callback()),
            new CodeVerifier(pending.verifier()));
    TokenResponse response =
        OIDCTokenResponseParser.parse(send(tokenRequest(grant).toHTTPRequest()));
    if (!(response instanceof OIDCTokenResponse granted)
        || granted.getOIDCTokens().getIDToken() == null) {
      throw new GeneralException(
          "No ID token: "
              + (response.indicatesSuccess()
                  ? "none was sent"
                  : response.toErrorResponse().getErrorObject().getCode()));
    }
    OIDCTokens tokens = granted.getOIDCTokens();
    IDTokenClaimsSet checked = validator.validate(tokens.getIDToken(), new Nonce(pending.nonce()));
    Map<String, Object> claims = new HashMap<>();
    if (metadata.getUserInfoEndpointURI() != null) {
      UserInfoResponse info =
          UserInfoResponse.parse(
              send(
                  new UserInfoRequest(metadata.getUserInfoEndpointURI(), tokens.getAccessToken())
                      .toHTTPRequest()));
      if (!info.indicatesSuccess()
          || info.toSuccessResponse().getUserInfo() == null
          || !checked.getSubject().equals(info.toSuccessResponse().getUserInfo().getSubject())) {
        throw new GeneralException(
            "The user info is missing, is not plain JSON, or is someone else's.");
      }
      claims.putAll(info.toSuccessResponse().getUserInfo().toJSONObject());
    }
    claims.putAll(checked.toJSONObject());
    return new Redeemed(new OpenIdClaims(claims, settings), tokens.getAccessToken());
  }

  /**
   * Asks Microsoft Graph for the ids of all the person's groups. Graph serves Entra's user info, so
   * the token goes to no host that has not seen it yet.
   */
  List<String> groupIds(AccessToken access) throws IOException, GeneralException {
    URI userInfo = metadata.getUserInfoEndpointURI();
    if (userInfo == null) {
      throw new GeneralException("The provider has no user info endpoint.");
    }
    HTTPRequest request =
        new HTTPRequest(HTTPRequest.Method.POST, userInfo.resolve("/v1.0/me/getMemberObjects"));
    request.setAuthorization(access.toAuthorizationHeader());
    request.setContentType("application/json");
    request.setBody("{\"securityEnabledOnly\":false}");
    HTTPResponse response = send(request);
    response.ensureStatusCode(HTTPResponse.SC_OK);
    return JSONObjectUtils.getStringList(response.getBodyAsJSONObject(), "value");
  }

  private TokenRequest tokenRequest(AuthorizationCodeGrant grant) {
    URI endpoint = metadata.getTokenEndpointURI();
    Optional<Secret> secret = settings.find("oidcClientSecret").map(Secret::new);
    if (secret.isEmpty()) {
      return new TokenRequest.Builder(endpoint, client, grant).build();
    }
    List<ClientAuthenticationMethod> methods = metadata.getTokenEndpointAuthMethods();
    boolean basic =
        methods == null || methods.contains(ClientAuthenticationMethod.CLIENT_SECRET_BASIC);
    return new TokenRequest.Builder(
            endpoint,
            basic
                ? new ClientSecretBasic(client, secret.get())
                : new ClientSecretPost(client, secret.get()),
            grant)
        .build();
  }

  private static HTTPResponse send(HTTPRequest request) throws IOException {
    request.setConnectTimeout(WAIT_MILLIS);
    request.setReadTimeout(WAIT_MILLIS);
    request.setFollowRedirects(false);
    return request.send();
  }
}
