CREATE TABLE `comment_notices` (
	`comment_id` integer PRIMARY KEY NOT NULL,
	`user_id` integer NOT NULL,
	`told` integer DEFAULT false NOT NULL,
	FOREIGN KEY (`comment_id`) REFERENCES `comments`(`id`) ON UPDATE no action ON DELETE cascade,
	FOREIGN KEY (`user_id`) REFERENCES `users`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE INDEX `comment_notices_by_user` ON `comment_notices` (`user_id`);--> statement-breakpoint
CREATE INDEX `comment_notices_untold` ON `comment_notices` (`user_id`) WHERE told = 0;--> statement-breakpoint
CREATE TABLE `mail_accounts` (
	`user_id` integer PRIMARY KEY NOT NULL,
	`confirmed_email` text COLLATE NOCASE,
	`bounced_email` text COLLATE NOCASE,
	`confirm_hash` text,
	`asked_email` text COLLATE NOCASE,
	`asked_at` text,
	`token` text NOT NULL,
	`comment_notices` integer DEFAULT true NOT NULL,
	`backup_notices` integer DEFAULT true NOT NULL,
	`comments_told_at` text,
	FOREIGN KEY (`user_id`) REFERENCES `users`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE INDEX `mail_accounts_by_token` ON `mail_accounts` (`token`);--> statement-breakpoint
CREATE INDEX `mail_accounts_by_confirmation` ON `mail_accounts` (`confirm_hash`);--> statement-breakpoint
CREATE TABLE `mail_state` (
	`id` integer PRIMARY KEY NOT NULL,
	`per_hour` integer,
	`used_until` integer DEFAULT 0 NOT NULL,
	`origin` text,
	`trouble` text,
	`trouble_at` text,
	`down` integer DEFAULT false NOT NULL,
	`refusals_in_a_row` integer DEFAULT 0 NOT NULL,
	`halted_with` text
);
--> statement-breakpoint
CREATE TABLE `outbox` (
	`key` text PRIMARY KEY NOT NULL,
	`user_id` integer NOT NULL,
	`recipient` text NOT NULL,
	`sender_name` text NOT NULL,
	`subject` text NOT NULL,
	`html` text NOT NULL,
	`text` text NOT NULL,
	`unsubscribe_url` text,
	`due_at` text,
	`failing_since` text,
	`expires_at` text NOT NULL,
	FOREIGN KEY (`user_id`) REFERENCES `users`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE INDEX `outbox_due` ON `outbox` (`due_at`) WHERE due_at is not null;--> statement-breakpoint
CREATE INDEX `outbox_by_user` ON `outbox` (`user_id`);--> statement-breakpoint
CREATE TABLE `reply_watches` (
	`comment_id` integer PRIMARY KEY NOT NULL,
	`user_id` integer NOT NULL,
	`email` text COLLATE NOCASE NOT NULL,
	`token` text NOT NULL,
	`confirmed` integer NOT NULL,
	`language` text NOT NULL,
	`asked_at` text NOT NULL,
	FOREIGN KEY (`comment_id`) REFERENCES `comments`(`id`) ON UPDATE no action ON DELETE cascade,
	FOREIGN KEY (`user_id`) REFERENCES `users`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE INDEX `reply_watches_by_address` ON `reply_watches` (`user_id`,`email`);--> statement-breakpoint
CREATE INDEX `reply_watches_by_token` ON `reply_watches` (`token`);--> statement-breakpoint
CREATE TABLE `sendings` (
	`post_id` integer PRIMARY KEY NOT NULL,
	`user_id` integer NOT NULL,
	`status` text NOT NULL,
	`after` integer NOT NULL,
	`up_to` integer NOT NULL,
	`total` integer NOT NULL,
	`sent` integer NOT NULL,
	`failed` integer NOT NULL,
	`asked_at` text NOT NULL,
	`due_at` text NOT NULL,
	`failing_since` text,
	FOREIGN KEY (`post_id`) REFERENCES `posts`(`id`) ON UPDATE no action ON DELETE cascade,
	FOREIGN KEY (`user_id`) REFERENCES `users`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE INDEX `sendings_due` ON `sendings` (`status`,`due_at`);--> statement-breakpoint
CREATE INDEX `sendings_by_user` ON `sendings` (`user_id`);--> statement-breakpoint
CREATE TABLE `deliveries` (
	`post_id` integer NOT NULL,
	`subscriber_id` integer NOT NULL,
	`state` text NOT NULL,
	`failing_since` text,
	`due_at` text,
	PRIMARY KEY(`post_id`, `subscriber_id`),
	FOREIGN KEY (`post_id`) REFERENCES `posts`(`id`) ON UPDATE no action ON DELETE cascade,
	FOREIGN KEY (`subscriber_id`) REFERENCES `subscribers`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE INDEX `deliveries_by_subscriber` ON `deliveries` (`subscriber_id`);--> statement-breakpoint
CREATE INDEX `deliveries_deferred` ON `deliveries` (`post_id`,`due_at`) WHERE due_at is not null;--> statement-breakpoint
CREATE TABLE `senders` (
	`user_id` integer PRIMARY KEY NOT NULL,
	FOREIGN KEY (`user_id`) REFERENCES `users`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE TABLE `subscribers` (
	`id` integer PRIMARY KEY NOT NULL,
	`user_id` integer NOT NULL,
	`email` text,
	`email_hash` text NOT NULL,
	`name` text NOT NULL,
	`status` text NOT NULL,
	`token` text NOT NULL,
	`other_token` text,
	`confirm_hash` text,
	`asked_at` text,
	`subscribed_at` text,
	`confirmed_at` text,
	`left_at` text,
	FOREIGN KEY (`user_id`) REFERENCES `users`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE UNIQUE INDEX `subscribers_by_address` ON `subscribers` (`user_id`,`email_hash`);--> statement-breakpoint
CREATE INDEX `subscribers_by_user` ON `subscribers` (`user_id`);--> statement-breakpoint
CREATE INDEX `subscribers_by_token` ON `subscribers` (`token`);--> statement-breakpoint
CREATE INDEX `subscribers_by_other_token` ON `subscribers` (`other_token`) WHERE other_token is not null;--> statement-breakpoint
CREATE INDEX `subscribers_by_confirmation` ON `subscribers` (`confirm_hash`) WHERE confirm_hash is not null;--> statement-breakpoint
CREATE INDEX `subscribers_unconfirmed` ON `subscribers` (`asked_at`) WHERE asked_at is not null;