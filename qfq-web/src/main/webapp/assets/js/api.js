/** Draws the OpenAPI document with Swagger UI. */
(() => {
  'use strict';

  const place = document.getElementById('qfq-api');
  /** @type {(options: object) => void} */
  const draw = Reflect.get(window, 'SwaggerUIBundle');
  // Without a validator URL, the document is sent to no other site.
  draw({ domNode: place, url: place?.dataset.url, validatorUrl: null });
})();
