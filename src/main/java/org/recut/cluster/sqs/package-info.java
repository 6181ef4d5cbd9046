/** A plan's tasks as messages in an SQS queue. */
package org.recut.cluster.sqs;
