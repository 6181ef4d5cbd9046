/** S3 as a store. The AWS SDK is loaded only once an address needs it. */
package org.recut.io.aws;
